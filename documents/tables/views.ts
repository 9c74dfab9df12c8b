import { type Run, summaryOf } from '../../domain/runs/run.ts';
import { placeName } from '../../domain/tables/changes.ts';
import type { Place, ReviewedTransaction } from '../../domain/tables/entry.ts';
import type { TablesSummary } from '../../domain/tables/job.ts';
import { isParameterName, PARAMETERS } from '../../domain/tables/parameters.ts';
import { onTerminal } from '../../domain/wording.ts';
import { capitalized, formatCount, plural } from '../../domain/words.ts';
import { alert, command, facts, heading, lead, paragraph, table, when } from '../blocks.ts';
import type { JobViews } from '../runs/job-views.ts';
import { CHANGE_HEAD, changeRow, shownValue } from './changes.ts';

const IN_TOTALS = 10;

export interface TablesReview {
  readonly changes: readonly ReviewedTransaction[];
  readonly unchanged: readonly ReviewedTransaction[];
}

export function tablesReview(run: Run): TablesReview {
  const { transactions } = summaryOf<TablesSummary>(run);
  return {
    changes: transactions.filter(({ isChange }) => isChange),
    unchanged: transactions.filter(({ isChange }) => !isChange),
  };
}

export const TABLES_VIEWS: JobViews<TablesReview> = {
  completedStep: 'Tables changed',
  totals(run) {
    const { changes, unchanged } = tablesReview(run);
    const lines = changes
      .slice(0, IN_TOTALS)
      .map(
        (change) =>
          [
            nameInTotals(change),
            `${shownValue(change, change.old)} → ${shownValue(change, change.new)}`,
          ] as const,
      );
    return [
      facts([
        ...lines,
        ['Further changes', changes.length - lines.length || null],
        ['Rows that change nothing', unchanged.length || null],
      ]),
    ];
  },
  lists(run) {
    const { changes, unchanged } = tablesReview(run);
    const shared = { head: CHANGE_HEAD, rowOf: changeRow };
    return [
      { ...shared, name: 'changes', title: 'Changes', total: changes.length },
      { ...shared, name: 'unchanged', title: 'Already so', total: unchanged.length },
    ];
  },
  review: (run, { changes, unchanged }, { employer }) => ({
    title: `Review of ${run.id}`,
    sender: employer.name,
    blocks: () => [
      ...summaryOf(run).alerts.map(alert),
      lead(
        changes.length > 0
          ? `${plural(changes.length, 'change')} to the control tables, proposed by ${run.startedBy}.`
          : 'This file changes nothing, so nobody is asked.',
      ),
      ...when(changes.length, table(CHANGE_HEAD, changes.map(changeRow))),
      ...when(
        unchanged.length,
        heading('Already so'),
        table(CHANGE_HEAD, unchanged.map(changeRow)),
      ),
    ],
    rows: () => [[CHANGE_HEAD, ...[...changes, ...unchanged].map(changeRow)]],
  }),
  status: ({ counts, state }) => ({
    facts: [
      [
        'Changes',
        state === 'selecting'
          ? null
          : `${formatCount(counts.written)} of ${plural(counts.read, 'transaction')}`,
      ],
    ],
    details: [],
    stageOf: () => 'archived',
    afterwards: [],
  }),
  whatNext: () => [
    paragraph(['The new values hold from now on.', onTerminal(' To see them:')]),
    command('ssnv tables show'),
  ],
};

/** An approver knows a yearly figure by its label. The list of changes has its key. */
function nameInTotals(place: Place): string {
  const { table: tableName, key } = place;
  const isFigure = tableName === 'parameters' && isParameterName(key);
  return capitalized(placeName(isFigure ? { ...place, key: PARAMETERS[key].label } : place));
}
