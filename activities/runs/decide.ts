import {
  countAsOne,
  judge,
  REFUSALS,
  verdictOf,
  type ApprovalTerms,
  type Ballot,
  type Refusal,
} from '../../domain/runs/approval.ts';
import type { SignedDecision } from '../../domain/runs/messages.ts';
import type { Run, Verdict } from '../../domain/runs/run.ts';
import { maskSsns, mayHoldPartOfSsn } from '../../domain/secrecy.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { unconfirmedSince } from '../../store/home/restored.ts';
import { hasToken } from '../../store/home/tokens.ts';
import { audit } from '../../store/ledger/audit.ts';
import { faultsInBatch } from '../../store/ledger/batch-faults.ts';
import {
  acceptedDecisions,
  answerTo,
  saveDecision,
  saveVerdict,
} from '../../store/ledger/decisions.ts';
import { lockRun } from '../../store/ledger/runs.ts';
import type { Sql } from '../../store/mysql/pool.ts';
import { activityKey, workflowId } from '../boundary.ts';
import type { Services } from '../services.ts';

/** Accepts or refuses a decision, once for each request ID, and returns the verdict so far. */
export function judgeDecision(
  { home, settings, ledger }: Services,
  terms: ApprovalTerms,
  decision: SignedDecision | null,
): Promise<Verdict | null> {
  const ballot = ballotOf(terms, settings);
  const requestId = decision?.requestId ?? activityKey();
  return ledger.transaction(async (sql) => {
    const run = await lockRun(sql, terms.runId);
    if (!(await answerTo(sql, run.id, requestId)))
      await answer(sql, home, run, ballot, requestId, decision);
    return settle(sql, run, ballot);
  });
}

/**
 * Returns the verdict so far, from the ledger. A workflow that was reset may have lost the signals
 * that led to that verdict.
 */
export function standingVerdict(
  { settings, ledger }: Services,
  terms: ApprovalTerms,
): Promise<Verdict | null> {
  const ballot = ballotOf(terms, settings);
  return ledger.transaction(async (sql) => settle(sql, await lockRun(sql, terms.runId), ballot));
}

export function expireRun({ settings, ledger }: Services, terms: ApprovalTerms): Promise<Verdict> {
  const ballot = ballotOf(terms, settings);
  return ledger.transaction(async (sql) => {
    const run = await lockRun(sql, terms.runId);
    const verdict = await settle(sql, run, ballot);
    if (verdict !== null) return verdict;
    if (!run.endedAt) await saveVerdict(sql, run.id, 'expired', null);
    return 'expired';
  });
}

function ballotOf(terms: ApprovalTerms, { people, removedPeople, desk }: Settings): Ballot {
  return { ...terms, workflowId: workflowId(), people, removedPeople, desk };
}

async function answer(
  sql: Sql,
  home: string,
  run: Run,
  ballot: Ballot,
  requestId: string,
  decision: SignedDecision | null,
): Promise<void> {
  const judgement = await judge(ballot, decision);
  const { signer } = judgement;
  const refusal =
    judgement.refusal ??
    (unconfirmedSince(home) && 'people-unconfirmed') ??
    (await whyRoleIsStale(home, ballot, judgement.signer)) ??
    (await whyNotAsShown(sql, run, decision)) ??
    (await whyTooLate(sql, run, ballot, decision?.verdict === 'approve' ? signer : null));
  await saveDecision(sql, run.id, requestId, { signer, refusal }, decision);

  const entry = { runId: run.id, actor: signer ?? '(unknown)' };
  if (refusal)
    await audit(sql, {
      ...entry,
      event: 'decision-refused',
      detail: `${refusal}: ${REFUSALS[refusal]}`,
    });
  else if (decision?.verdict === 'reject')
    await audit(sql, { ...entry, event: 'rejection-accepted', detail: keptReason(decision) });
  else
    await audit(sql, { ...entry, event: 'approval-accepted', detail: `Digest ${ballot.digest}` });
}

/**
 * The provider is asked for roles only at a sign-in. So someone who is an approver on its word alone
 * can make a new decision only while a session from such a sign-in lasts.
 */
async function whyRoleIsStale(
  home: string,
  { people }: Ballot,
  signer: string | null,
): Promise<Refusal | undefined> {
  const isCurrent =
    people.some(({ name, roles }) => name === signer && roles.includes('approver')) ||
    (await hasToken(home, ({ name, account }) => name === signer && account !== undefined));
  return isCurrent ? undefined : 'not-an-approver';
}

async function whyNotAsShown(
  sql: Sql,
  run: Run,
  decision: SignedDecision | null,
): Promise<Refusal | undefined> {
  const isOther = decision?.shown !== undefined && decision.shown !== run.selection?.shown;
  return run.isAltered || isOther || (await faultsInBatch(sql, run)).length > 0
    ? 'altered'
    : undefined;
}

async function whyTooLate(
  sql: Sql,
  run: Run,
  ballot: Ballot,
  approver: string | null,
): Promise<Refusal | null> {
  if (run.verdict) return run.verdict === 'expired' ? 'expired' : 'already-decided';
  if (run.endedAt) return 'cancelled';
  // Only a second approval is refused. Someone who has approved may still reject while the run
  // waits for another approver.
  if (approver === null) return null;
  for (const earlier of await acceptedDecisions(sql, run.id)) {
    const { signer } = await judge(ballot, earlier);
    if (signer === approver) return 'already-approved';
    if (signer !== null && countAsOne(ballot, signer, approver)) return 'same-person';
  }
  return null;
}

async function settle(sql: Sql, run: Run, ballot: Ballot): Promise<Verdict | null> {
  if (run.verdict === 'expired') return 'expired';
  const decisions = await acceptedDecisions(sql, run.id);
  const verdict = await verdictOf(ballot, decisions);
  if (verdict !== null && run.verdict === null) {
    const rejection = decisions.find((decision) => decision.verdict === 'reject');
    await saveVerdict(
      sql,
      run.id,
      verdict,
      rejection ? `Rejected by ${rejection.signer}: ${keptReason(rejection)}` : null,
    );
  }
  return verdict;
}

/**
 * Masks any SSN in the reason. The command refuses such a reason, but someone can send the signal
 * without using the command.
 */
function keptReason({ reason }: SignedDecision): string {
  return mayHoldPartOfSsn(reason) ? maskSsns(reason) : reason;
}
