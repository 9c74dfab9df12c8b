import { dayIn } from '../../domain/calendar.ts';
import { staleAlerts } from '../../domain/employees/payroll-age.ts';
import type { BatchSummary, Run } from '../../domain/runs/run.ts';
import { isSameNames, type FormerName } from '../../domain/verification/changes.ts';
import { VERIFICATION_KINDS } from '../../domain/verification/job.ts';
import { shownNames } from '../../domain/verification/records.ts';
import { isWaitingAsIs } from '../../domain/verification/overlap.ts';
import {
  hasSharedId,
  Selection,
  type SelectionRules,
} from '../../domain/verification/selection.ts';
import { sourceAlerts } from '../../domain/verification/source-alerts.ts';
import { selectionReason } from '../../domain/verification/standing.ts';
import { LINE_ENDS } from '../../domain/verification/submission-record.ts';
import type { VerificationSummary } from '../../domain/verification/totals.ts';
import { formatCount } from '../../domain/words.ts';
import { feedAlerts } from '../../store/feed/alerts.ts';
import { openDataKey } from '../../store/home/data-key.ts';
import { audit } from '../../store/ledger/audit.ts';
import { beginBatch, finishBatch } from '../../store/ledger/batches.ts';
import { importAlertsSince } from '../../store/ledger/import-alerts.ts';
import { completedRuns } from '../../store/ledger/runs.ts';
import type { Sql } from '../../store/mysql/pool.ts';
import { readPayrollAge, undoneImports } from '../../store/source/last-import.ts';
import { BatchWriter } from '../../store/verification/batch-writer.ts';
import { openCasesByEmployee } from '../../store/verification/cases.ts';
import { openHistory } from '../../store/verification/history.ts';
import { withRecordThread, type PieceMaker } from '../../store/verification/record-thread.ts';
import { readSource } from '../read-source.ts';
import { asStep, type Attempt } from '../runs/step.ts';
import { leftOutFrom, openWaitingRecords } from './overlap.ts';

type Selected = Pick<BatchSummary, 'digest' | 'counts'>;

export const selectChangedEmployees = asStep('select', (attempt) => select(attempt, false));
export const selectAllEmployees = asStep('select', (attempt) => select(attempt, true));

async function select(attempt: Attempt, everyone: boolean): Promise<Selected> {
  const { file, timeZone } = attempt.settings;
  const rules = {
    everyone,
    includeGender: file.includeGender,
    lineEnd: LINE_ENDS[file.lineEnd],
    today: dayIn(new Date(), timeZone),
  };
  const { digest, counts } =
    attempt.run.summary ??
    (await withRecordThread(rules, (makePiece) => freezeBatch(attempt, rules, makePiece)));
  return { digest, counts };
}

async function freezeBatch(
  attempt: Attempt,
  rules: SelectionRules,
  makePiece: PieceMaker,
): Promise<BatchSummary> {
  const { settings, ledger, run } = attempt;
  const { everyone, today } = rules;
  const key = (await openDataKey(ledger, settings)).chunkKey;
  const selection = new Selection(rules);
  const leftTo = new Map<Run, number>();

  const payrollAge = await readPayrollAge(ledger, settings);
  const { files, batch } = await readSource(settings, async (source) => {
    const filling = {
      ...(await attempt.commit((sql) => beginBatch(sql, run.id))),
      sql: ledger,
      key,
    };
    const writer = new BatchWriter(
      filling,
      { runId: run.id, maxRecords: settings.file.maxRecords },
      { makePiece, countEdits: (edits) => selection.countEdits(edits) },
    );
    // Waiting runs are read before history, so a run that becomes final in between is not missed.
    const waitingIn = everyone ? undefined : await openWaitingRecords(attempt, filling);
    const lastSent = await openHistory(ledger, key);
    const cases = await openCasesByEmployee(ledger);
    for await (const page of source.employees()) {
      const ids = page.map(({ id }) => id);
      const history = await lastSent(ids);
      const waiting = await waitingIn?.(ids);
      const formerNames: FormerName[] = [];
      const selected = selection.choose(page, (employee, index) => {
        const last = history[index];
        const reason = selectionReason(employee, last, cases.get(employee.id), today);
        if (reason === 'unchanged') return reason;
        const other = waiting?.[index];
        if (other && !hasSharedId(page, index) && isWaitingAsIs(employee, other, last, today)) {
          leftTo.set(other.run, (leftTo.get(other.run) ?? 0) + 1);
          return 'unchanged';
        }
        // Without the copy, each name would keep a whole chunk of history's text in memory.
        if (last && !isSameNames(last.sent, employee))
          formerNames.push([employee.id, structuredClone(shownNames(last.sent))]);
        return reason;
      });
      await writer.add(selected, formerNames);
      await attempt.progress(selection.totals.counts.read, await source.size());
    }
    return { files: await writer.finish(selection.sharedSsns()), batch: filling };
  });

  const { counts } = selection.totals;
  const { previous, alerts } = await compareWithEarlierRuns(ledger, run, counts.read);
  const summary = {
    ...selection.totals,
    ...files,
    leftOut: leftOutFrom(leftTo, settings.timeZone),
    previous,
    payrollAge,
    alerts: [...staleAlerts(payrollAge, 'this run'), ...alerts],
  };
  await attempt.commit(async (sql) => {
    await finishBatch(sql, run.id, batch, summary);
    const detail = `${formatCount(counts.read)} read, ${formatCount(counts.written)} written, ${formatCount(counts.held)} held; digest ${files.digest ?? 'none'}`;
    await audit(sql, { runId: run.id, event: 'selected', detail });
  });
  return summary;
}

async function compareWithEarlierRuns(
  sql: Sql,
  run: Run,
  read: number,
): Promise<Pick<VerificationSummary, 'previous' | 'alerts'>> {
  const latest = await completedRuns(sql, VERIFICATION_KINDS, 24);
  const [previous = latest[0]] = await completedRuns(sql, [run.kind], 1);
  // Compare with the latest run that read any employees. Otherwise a second month with an empty
  // source would look normal and raise no alert.
  const yardstick = latest.find(({ summary }) => summary?.counts.read);
  // No approver sees a run that has nothing to send. The alerts therefore compare with the last
  // approved run, so that they repeat until an approver has seen them.
  const lastApproved = latest.find(({ verdict }) => verdict === 'approved');
  return {
    previous: previous?.summary
      ? { id: previous.id, counts: previous.summary.counts, leftOut: previous.summary.leftOut }
      : null,
    alerts: [
      ...sourceAlerts(
        read,
        yardstick?.summary ? { id: yardstick.id, read: yardstick.summary.counts.read } : undefined,
      ),
      ...(await importAlertsSince(sql, lastApproved?.startedAt, await undoneImports(sql))),
      ...(await feedAlerts(sql)),
    ],
  };
}
