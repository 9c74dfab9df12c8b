import { dayIn } from '../../domain/calendar.ts';
import {
  doubtAboutPayroll,
  MONTHS_SHOWN,
  percentOf,
  type Month,
  type Readiness,
} from '../../domain/verification/readiness.ts';
import { payrollFields } from '../../domain/verification/totals.ts';
import { unansweredIn } from '../../domain/verification/uploads.ts';
import { allRuns } from '../../store/ledger/runs.ts';
import type { Sql } from '../../store/mysql/pool.ts';
import { listCases } from '../../store/verification/cases.ts';
import { readinessRevision } from '../../store/verification/readiness-revision.ts';
import { submissionFiles } from '../../store/verification/uploads.ts';
import type { FullReadiness } from '../../workflows/verification/readiness-report.ts';
import { requestFromWorker } from '../worker-request.ts';
import type { ActionContext } from '../context.ts';
import { bringCasesUpToDate } from './cases.ts';

export async function checkReadiness(context: ActionContext): Promise<Readiness> {
  const { timeZone } = context.settings;
  const { ledger } = context;
  await bringCasesUpToDate(context);
  const {
    documented,
    documentedUnproven = 0,
    payrollAge,
    feedAlerts = [],
    w2Check,
    ...standings
  } = await requestFromWorker<FullReadiness>(
    context,
    { workflowType: 'readinessReport', title: 'Readiness for W-2s' },
    [{ inFull: true }],
  );
  const employees = Object.values(standings).reduce((sum, count) => sum + count, 0);
  return {
    date: dayIn(new Date(), timeZone),
    timeZone,
    employer: context.settings.employer.name,
    percent: percentOf(standings.verified + documented, employees),
    groups: {
      verified: standings.verified,
      documented,
      toDo: employees - standings.verified - documented,
    },
    documentedUnproven,
    ready:
      employees > 0 &&
      standings.verified === employees &&
      !doubtAboutPayroll({ payrollAge, feedAlerts }),
    feedAlerts,
    ...payrollFields(payrollAge),
    employees,
    standings,
    months: await sentByMonth(ledger, timeZone),
    w2Check,
    cases: await listCases(ledger),
  };
}

/** Grows whenever `checkReadiness` may give a different answer because of something done in ssnv. */
export function currentRevision({ ledger }: ActionContext): Promise<number> {
  return readinessRevision(ledger);
}

/** A monthly run counts under its period, and a full export under the month it was started in. */
async function sentByMonth(sql: Sql, timeZone: string): Promise<Month[]> {
  const monthOf = new Map(
    (await allRuns(sql)).map(({ id, period, startedAt }) => [
      id,
      period ?? dayIn(startedAt, timeZone).slice(0, 7),
    ]),
  );
  const months = new Map<string, Month>();
  for (const file of await submissionFiles(sql)) {
    const month = monthOf.get(file.runId) ?? '';
    const sums = months.get(month) ?? { month, verified: 0, mismatched: 0, unanswered: 0 };
    const verified = file.outcomes?.verified ?? 0;
    const unanswered = unansweredIn(file);
    sums.verified += verified;
    sums.unanswered += unanswered;
    sums.mismatched += file.records - verified - unanswered;
    months.set(month, sums);
  }
  return [...months.values()]
    .toSorted((a, b) => a.month.localeCompare(b.month))
    .slice(-MONTHS_SHOWN);
}
