import { dayIn, longDate, longTime, monthName } from '../../domain/calendar.ts';
import { payrollAgeInWords, staleAlerts } from '../../domain/employees/payroll-age.ts';
import {
  doubtAboutPayroll,
  OLDEST_CASES,
  percentOf,
  withEmptyMonths,
  type Month,
  type Readiness,
} from '../../domain/verification/readiness.ts';
import { NO_GROUND_FOR_ACTION } from '../../domain/verification/results/outcomes.ts';
import { STANDINGS, type Standing, type Standings } from '../../domain/verification/standing.ts';
import type { LatestW2Check } from '../../domain/w2/findings.ts';
import { onTerminal, terminalText, type Wording } from '../../domain/wording.ts';
import { formatCount, plural } from '../../domain/words.ts';
import {
  alert,
  facts,
  heading,
  lead,
  paragraph,
  small,
  table,
  when,
  type Block,
  type Cell,
} from '../blocks.ts';
import { WHAT_UNPROVEN_MEANS } from '../integrity/caveats.ts';
import type { Report } from '../report.ts';
import { casesTable } from './case-lists.ts';

const TO_DO: Readonly<Record<Standing, Wording>> = {
  verified: '',
  'awaiting-results': [
    'Upload the file and import its results, or send again those whom they left out',
    onTerminal(' (ssnv runs)'),
  ],
  mismatched: ['Follow up each case', onTerminal(' (ssnv cases list --all)')],
  held: [
    'Correct the record in payroll, or ask the employee',
    onTerminal(' (ssnv cases list --all)'),
  ],
  'never-sent': 'The next run sends them',
};

const SERIES = ['Verified', 'Mismatched', 'No result'];
const valuesOf = ({ verified, mismatched, unanswered }: Month): number[] => [
  verified,
  mismatched,
  unanswered,
];
const eachStanding = (standings: Standings): [Standing, number][] =>
  Object.entries(standings) as [Standing, number][];

export function readinessReport(readiness: Readiness): Report {
  return {
    title: `Are we ready for W-2s? ${longDate(readiness.date)}`,
    sender: readiness.employer,
    blocks: () => readinessBlocks(readiness),
    rows: () => [readinessRows(readiness)],
  };
}

export function readinessVerdict(readiness: Readiness): string {
  const verdict = verdictByCounts(readiness);
  return readiness.documentedUnproven ? `${verdict} ${unprovenClosings(readiness)}` : verdict;
}

function verdictByCounts(readiness: Readiness): string {
  const { ready, percent, employees, groups } = readiness;
  const doubt = doubtAboutPayroll(readiness);
  if (employees === 0) return 'Not ready for W-2s: payroll has no employees.';
  if (doubt)
    return `Not ready for W-2s: ${doubt}. Of the ${plural(employees, 'employee')} in it, ${formatCount(groups.toDo)} ${groups.toDo === 1 ? 'is' : 'are'} still to do.`;
  if (ready) return `Ready for W-2s: 100%. SSA has verified all ${plural(employees, 'employee')}.`;
  return groups.toDo === 0
    ? `Ready for W-2s: 100%. Each of ${plural(employees, 'employee')} is verified or documented.`
    : `Not ready for W-2s yet: ${percent}% done, with ${formatCount(groups.toDo)} of ${plural(employees, 'employee')} still to do.`;
}

function payrollAlerts({ payrollAge, feedAlerts }: Readiness): string[] {
  return [...staleAlerts(payrollAge, 'this count'), ...feedAlerts];
}

function groupsTable({ groups, employees }: Readiness): Block {
  const rows = groupRows(groups).map(([label, count]) => [
    label,
    count,
    `${percentOf(count, employees).toFixed(1)}%`,
  ]);
  return table(['', 'Employees', 'Share'], rows);
}

function w2CheckSentence({ w2Check, timeZone }: Readiness): Wording {
  if (!w2Check)
    return ['The W-2 file has not been checked yet', onTerminal(' (ssnv w2 check FILE)'), '.'];
  const told = ({ by, at, outcome }: LatestW2Check): string =>
    `by ${by} on ${longTime(new Date(at), timeZone)}. ${outcome}`;
  if (!w2Check.caveat) return `The W-2 file was last checked ${told(w2Check)}`;
  const sealed = w2Check.replaces
    ? `The last sealed check was ${told(w2Check.replaces)}`
    : 'No check is sealed.';
  return `An unproven entry says that the W-2 file was last checked ${told(w2Check)} ${sealed} ${WHAT_UNPROVEN_MEANS}`;
}

function unprovenClosings({ documentedUnproven }: Readiness): string {
  return `${plural(documentedUnproven, 'employee counts', 'employees count')} as documented by an unproven closing or attempt.`;
}

function groupRows({ verified, documented, toDo }: Readiness['groups']): [string, number][] {
  return [
    ['Verified by SSA', verified],
    ['Not verified, but documented', documented],
    ['Still to do', toDo],
  ];
}

function readinessBlocks(readiness: Readiness): Block[] {
  const { standings, groups, cases, payrollAge } = readiness;
  const months = withEmptyMonths(readiness.months, readiness.date);
  const unverified = eachStanding(standings).filter(
    ([standing, count]) => standing !== 'verified' && count > 0,
  );
  const documented = [
    `Of the mismatched and held, ${formatCount(groups.documented)} ${groups.documented === 1 ? 'is' : 'are'} documented: staff closed the case by hand, and it has a letter or note on record`,
    onTerminal(' (ssnv cases list --stage closed)'),
    '.',
  ];
  const oldest = cases.slice(0, OLDEST_CASES);
  return [
    ...payrollAlerts(readiness).map(alert),
    lead(readinessVerdict(readiness)),
    facts([['Payroll data', payrollAgeInWords(payrollAge, 'this count')]]),
    groupsTable(readiness),
    paragraph(w2CheckSentence(readiness)),
    ...when(
      unverified.length,
      heading('Not verified'),
      table(
        ['', 'Employees', ...(groups.toDo > 0 ? ['To do'] : [])],
        unverified.map(([standing, count]) => [
          STANDINGS[standing],
          count,
          ...(groups.toDo > 0 ? [TO_DO[standing]] : []),
        ]),
      ),
    ),
    ...when(groups.documented, paragraph(documented)),
    ...when(
      months.length,
      heading('Records sent, by month'),
      {
        type: 'chart',
        title: "Each month's records, by what SSA answered",
        series: SERIES,
        rows: months.map((each) => ({ label: monthName(each.month), values: valuesOf(each) })),
      },
      table(
        ['Month', ...SERIES],
        months.map((each) => [monthName(each.month), ...valuesOf(each)]),
      ),
    ),
    ...(cases.length > 0
      ? [
          heading(`Oldest open cases (${oldest.length} of ${formatCount(cases.length)})`),
          casesTable(oldest, new Date()),
          small(NO_GROUND_FOR_ACTION),
        ]
      : [paragraph('There are no open cases.')]),
  ];
}

function readinessRows(readiness: Readiness): Cell[][] {
  const { date, groups, employees, standings, months, cases, timeZone, w2Check, payrollAge } =
    readiness;
  return [
    ['Section', 'Date', 'Item', 'Count', 'Employee ID', 'Name'],
    ...eachStanding(standings).map(([standing, count]) => [
      'Employees',
      date,
      STANDINGS[standing],
      count,
      '',
      '',
    ]),
    ['Employees', date, 'Total', employees, '', ''],
    ...groupRows(groups).map(([label, count]) => ['Readiness', date, label, count, '', '']),
    ...months.flatMap((each) =>
      valuesOf(each).map((count, index) => [
        'Sent by month',
        each.month,
        SERIES[index] ?? '',
        count,
        '',
        '',
      ]),
    ),
    ...cases.map((each) => [
      'Open case',
      dayIn(each.openedAt, timeZone),
      each.outcome,
      1,
      each.employeeId,
      each.name,
    ]),
    [
      'Payroll data',
      payrollAge?.day ?? '',
      payrollAgeInWords(payrollAge, 'this count'),
      '',
      '',
      '',
    ],
    ...payrollAlerts(readiness).map((text) => ['Notice', '', text, '', '', '']),
    ...(readiness.documentedUnproven
      ? [['Notice', '', unprovenClosings(readiness), '', '', '']]
      : []),
    ...(w2Check ? [['W-2 check', '', terminalText(w2CheckSentence(readiness)), '', '', '']] : []),
    ...(cases.length > 0 ? [['Notice', '', NO_GROUND_FOR_ACTION, '', '', '']] : []),
  ];
}
