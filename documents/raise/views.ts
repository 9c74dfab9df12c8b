import { firstIn, type Pages } from '../../domain/long-list.ts';
import { formatDollars } from '../../domain/numbers.ts';
import type { RaiseFigures, RaiseSummary } from '../../domain/raise/job.ts';
import type { RaisedLine } from '../../domain/raise/new-rate.ts';
import type { GroupTotal } from '../../domain/raise/totals.ts';
import { type Counts, type Run, summaryOf } from '../../domain/runs/run.ts';
import { onTerminal } from '../../domain/wording.ts';
import { capitalized, formatCount } from '../../domain/words.ts';
import { alert, type Block, lead, paragraph } from '../blocks.ts';
import type { JobViews, ListView } from '../runs/job-views.ts';
import { listBlocks } from '../runs/review-list.ts';
import { SALARIES, salaryRow } from './files.ts';
import { doubtOptions } from './selection.ts';
import { GROUP_HEAD, groupRow, raiseFacts, raiseOverview, raiseVerdict } from './totals.ts';

const PER = {
  annual: ' a year',
  monthly: ' a month',
  semimonthly: ' twice a month',
  biweekly: ' every two weeks',
  weekly: ' a week',
  daily: ' a day',
  hourly: ' an hour',
  'by-agreement': '',
} as const;

export interface RaiseReview extends Pick<
  RaiseFigures,
  'terms' | 'totals' | 'selection' | 'covers' | 'hoursPerYear'
> {
  readonly counts: Counts;
  readonly alerts: readonly string[];
  readonly schedules: Pages<GroupTotal>;
  readonly accounts: Pages<GroupTotal>;
  readonly lines: Pages<RaisedLine>;
}

const figuresOf = (run: Run): RaiseFigures => summaryOf<RaiseSummary>(run).raise;

export const RAISE_VIEWS: JobViews<RaiseReview> = {
  completedStep: 'Files ready',
  totals: (run) => [raiseFacts(figuresOf(run))],
  overview: (run) => raiseOverview(figuresOf(run)),
  lists(run) {
    const { schedules, accounts } = figuresOf(run).groupCounts;
    const groupList = (
      name: string,
      by: string,
      count: number,
      shown: number,
    ): ListView<GroupTotal> => ({
      name,
      title: capitalized(name),
      total: count > shown ? count : 0,
      head: [by, ...GROUP_HEAD],
      rowOf: groupRow,
    });
    return [
      ...lineLists(figuresOf(run)),
      groupList('schedules', 'Schedule', schedules, figuresOf(run).schedules.length),
      groupList('accounts', 'Account', accounts, figuresOf(run).accounts.length),
    ];
  },
  review(run, review, { employer }) {
    const figures = figuresOf(run);
    return {
      title: `Review of ${run.id}`,
      sender: employer.name,
      blocks: (all) =>
        run.purgedAt
          ? [raiseFacts(figures), ...raiseOverview(figures), paragraph('Its lists were purged.')]
          : reviewBlocks(figures, review, all),
      async *rows() {
        yield [SALARIES];
        for await (const page of review.lines)
          yield page.map((line) => salaryRow(line, figures.texts));
      },
    };
  },
  status: ({ counts, state }) => ({
    facts: [
      [
        'Pay lines',
        state === 'selecting'
          ? null
          : `${formatCount(counts.read)} read, ${formatCount(counts.selected)} selected, ${formatCount(counts.written)} changed`,
      ],
    ],
    details: [],
    stageOf: () => 'ready',
    afterwards: [],
  }),
  whatNext: () => [
    paragraph([
      'Load the updates into payroll, and give the costing to the budget office. The files hold pay, so delete ',
      onTerminal('them from the outbox', 'your copies'),
      ' afterward: the archive keeps them.',
      onTerminal('', " Have ops delete the server's copies too."),
    ]),
  ],
};

function lineLists({
  totals,
  texts,
}: RaiseFigures): [exceptions: ListView<RaisedLine>, salaries: ListView<RaisedLine>] {
  const who = ({ employeeId, line, name, title, step }: RaisedLine): string[] => [
    line ? `${employeeId} / ${line}` : employeeId,
    [name, step ? `${title} step ${step}`.trim() : title].filter(Boolean).join('; '),
  ];
  const rate = (amount: string, { basis }: RaisedLine): string =>
    formatDollars(amount, basis === 'annual' && !amount.includes('.') ? 0 : 2);
  const rates = (line: RaisedLine): string[] => [
    line.oldRate === null ? '' : rate(line.oldRate, line) + PER[line.basis],
    line.newRate === null ? '' : rate(line.newRate, line),
  ];
  const head = ['Employee / line', 'Name; title', 'Old rate', 'New rate'];
  return [
    {
      name: 'exceptions',
      title: 'Exceptions',
      total: totals.exceptions.reduce((sum, { stayed, changed }) => sum + stayed + changed, 0),
      head: [...head, 'Why'],
      rowOf: (line) => [...who(line), ...rates(line), line.exception ? texts[line.exception] : ''],
    },
    {
      name: 'salaries',
      title: 'Salaries',
      total: totals.lines,
      head: [...head, 'Increase'],
      rowOf: (line) => [
        ...who(line),
        ...rates(line),
        line.percent === null ? '' : `${line.percent}%`,
      ],
    },
  ];
}

async function reviewBlocks(
  figures: RaiseFigures,
  review: RaiseReview,
  all: boolean,
): Promise<Block[]> {
  const [exceptions, salaries] = lineLists(figures);
  const groups = all
    ? {
        schedules: await firstIn(review.schedules, Infinity),
        accounts: await firstIn(review.accounts, Infinity),
      }
    : figures;
  return [
    ...review.alerts.map(alert),
    ...doubtOptions(figures.selection?.doubts ?? []),
    lead(raiseVerdict(figures)),
    raiseFacts(figures),
    ...raiseOverview(figures, groups),
    ...(await listBlocks(exceptions, review.lines, all, ({ exception }) => exception !== null)),
    ...(await listBlocks(salaries, review.lines, all)),
  ];
}
