import type { KeyObject } from 'node:crypto';
import { isHold } from '../../../domain/verification/case-causes.ts';
import type { Case } from '../../../domain/verification/cases.ts';
import { fullName, type ReviewRecord } from '../../../domain/verification/records.ts';
import type { Answer } from '../../../domain/verification/results/reconciliation.ts';
import { SYSTEM } from '../../../store/ledger/audit.ts';
import type { Batch } from '../../../store/ledger/chunk-types.ts';
import { loadChunk } from '../../../store/ledger/chunks.ts';
import { addCaseEvent } from '../../../store/verification/case-events.ts';
import {
  closeCases,
  markFailedAgain,
  openCasesByEmployee,
  saveCases,
  type NewCase,
} from '../../../store/verification/cases.ts';
import { REVIEW } from '../../../store/verification/chunk-kinds.ts';
import { casesClosedByHand, settleClosedCases } from '../../../store/verification/closed-cases.ts';
import { openHistory } from '../../../store/verification/history.ts';

const VERIFIED = 'Verified by SSA';

/**
 * Returns a function that opens, updates and closes cases according to one chunk's new answers.
 * Call it for each chunk in order.
 */
export async function caseKeeper(
  batch: Batch,
  key: KeyObject,
  run: string,
): Promise<(seq: number, answers: readonly (Answer | null)[]) => Promise<void>> {
  const { sql } = batch;
  const openCases = await openCasesByEmployee(sql);
  const closedByHand = await casesClosedByHand(sql);
  const caseOf = (id: string): Case | undefined => openCases.get(id) ?? closedByHand.get(id);
  const lastAnswered = await openHistory(sql, key, { answeredOnly: true });
  // SSA's answer is about data that was sent earlier, so it cannot close a case about a record that
  // is held now.
  const hasMismatch = (id: string): boolean => {
    const cause = caseOf(id)?.outcome;
    return cause !== undefined && !isHold(cause);
  };

  return async (seq, answers) => {
    const relevant = answers.filter(
      (answer): answer is Answer =>
        answer !== null && (answer.outcome !== 'verified' || hasMismatch(answer.employeeId)),
    );
    if (relevant.length === 0) return;

    // Results may be imported out of order. An answer is ignored if the employee already has an
    // answer or a case from a newer batch.
    const newest = await lastAnswered(relevant.map(({ employeeId }) => employeeId));
    const current = relevant.filter(({ employeeId }, index) => {
      const knownBatches = [newest[index]?.file.batchId, openCases.get(employeeId)?.batchId];
      return knownBatches.every((id) => id === undefined || id <= batch.id);
    });

    const records = new Map(
      (await loadChunk(batch, REVIEW, seq)).map((record) => [record.employeeId, record]),
    );
    const mismatches: NewCase[] = [];
    const idsByDetail = new Map<string, string[]>();
    for (const { employeeId, outcome, deceased } of current) {
      const record = records.get(employeeId);
      if (outcome !== 'verified')
        mismatches.push({
          employeeId,
          outcome,
          run,
          batchId: batch.id,
          name: record ? fullName(record.stored) : '',
        });
      const detail = `${outcome} in ${run}${deceased && outcome !== 'deceased' ? '; SSA also lists this SSN as deceased' : ''}`;
      idsByDetail
        .set(detail, idsByDetail.get(detail) ?? [])
        .get(detail)
        ?.push(employeeId);
    }
    await saveCases(sql, mismatches);
    const failedAgain = mismatches.filter((each) =>
      failsAgain(openCases.get(each.employeeId), each, records.get(each.employeeId)),
    );
    await markFailedAgain(
      sql,
      failedAgain.map(({ employeeId }) => employeeId),
    );
    for (const [detail, ids] of idsByDetail)
      await addCaseEvent(sql, ids, { actor: SYSTEM, event: 'result', detail });
    const verified = current
      .filter(({ outcome }) => outcome === 'verified')
      .map(({ employeeId }) => employeeId);
    await closeCases(sql, verified, SYSTEM, VERIFIED);
    await settleClosedCases(
      sql,
      verified.flatMap((id) => closedByHand.get(id) ?? []),
      VERIFIED,
    );
  };
}

/** The same answer about the same data, as a full export brings, is not a second failure. */
function failsAgain(
  open: Case | undefined,
  mismatch: NewCase,
  record: ReviewRecord | undefined,
): boolean {
  if (!open || isHold(open.outcome) || open.batchId >= mismatch.batchId) return false;
  return (
    record?.reason !== 'unchanged' ||
    open.progress === 'awaiting-results' ||
    open.outcome !== mismatch.outcome
  );
}
