import { EMPLOYEE_COLUMNS } from '../employees/columns.ts';
import type { FileDeclaration, WatchedColumn } from '../file-declaration.ts';
import { CURRENCY, EIN, isUnitedStates } from '../shared-columns.ts';
import { readStatus } from './status.ts';

const { employee_id, ssn, first_name, last_name, hire_date, separation_date } = EMPLOYEE_COLUMNS;

const TITLE = {
  kind: 'text',
  headings: [
    '(?:job|position|class)?title(?:code)?',
    'job(?:code|class)|classification',
    '(?:job)?titledesc(?:ription)?',
    'jobprofile(?:name)?',
  ],
} as const;
const STEP = { kind: 'id', headings: ['(?:pay|salary)?step'] } as const;
const BASIS = {
  kind: 'text',
  required: true,
  // Not "Pay frequency": someone who is paid every two weeks may have an hourly or an annual rate.
  headings: [
    '(?:rate|pay|salary)?basis',
    'comp(?:ensation)?freq(?:uency)?',
    '(?:(?:pay)?rate|basepay)(?:freq(?:uency)?|per|period|unit)|per',
    'rate(?:type|code)',
    '(?:regular)?payrate(?:type|code)(?:description)?',
    'paytype',
    'hourly(?:or)?salar(?:y|ied)|salar(?:y|ied)(?:or)?hourly',
  ],
} as const;
// Not "Hourly rate" or "Annual salary": exports give those for every line, whatever its basis.
const RATE = [
  '(?:pay|base|current)?rate(?:ofpay)?',
  'comp(?:ensation)?rate',
  '(?:(?:regular|base)?pay)?rate(?:amount)?|basepayamount',
];
const DATE = '(?:date|dt)';
const STATUS = 'status(?:code|type)?';
const STATUS_IN_WORDS = 'status(?:desc|descr|description|name)';
const ANY_STATUS = '(?:status|stat|sts)(?:code|cd|type|desc|descr|description|name)?';

const MAY_HAVE_LEFT =
  'That column was not used, so someone who has left may get the raise. Check those rows.';

const WATCHED: readonly WatchedColumn[] = [
  {
    headings: [`(?![a-z]*(?:benefit|marital|cobra|plan))[a-z]*${ANY_STATUS}`],
    isUnusual: (status) => readStatus(status) === 'left',
    shows: 'that someone has left',
    consequence: MAY_HAVE_LEFT,
  },
  {
    // A code such as T means something else in other statuses, so the heading must speak of the job.
    headings: [
      `(?:[a-z]*(?:employment|employee|empl|worker|associate|job|position|assignment|payroll)|(?:[a-z]{3})?emp|ee|hr|pay)?${ANY_STATUS}`,
    ],
    isUnusual: (status) => readStatus(status) === 'probably-left',
    shows: 'that someone may have left',
    consequence: MAY_HAVE_LEFT,
  },
  {
    headings: [
      `(?:term|termination|separation|leaving)reason(?:code|description)?|(?:resignation|retirement|death|layoff|inactive)${DATE}|dateof(?:resignation|retirement|death)`,
    ],
    isUnusual: () => true,
    shows: 'that someone may have left',
    consequence: MAY_HAVE_LEFT,
    unless: 'separation_date',
  },
  {
    headings: [
      `[a-z]*(?:contract|job|position|appointment|assignment)(?:end|expiration|expiry)${DATE}?`,
    ],
    isUnusual: () => true,
    shows: 'an end',
    consequence:
      'That column was not used, so a line that has ended may get the raise. Check those rows.',
    unless: 'end_date',
  },
  {
    headings: ['(?:work|location|worklocation|pay|payroll)?country(?:code|name)?'],
    isUnusual: (country) => !isUnitedStates(country),
    shows: 'another country than the United States',
    consequence: 'The export names no currency, so every rate was taken as US dollars.',
    unless: 'currency',
  },
  {
    headings: [
      '(?:standard|std|scheduled|default)(?:weekly)?(?:hours|hrs)(?:perweek)?|weeklyhours|hoursperweek',
    ],
    isUnusual: (hours, first) =>
      Number.parseFloat(hours) !== Number.parseFloat(first) || Number.parseFloat(hours) < 35,
    shows: 'part-time or differing hours',
    consequence:
      'The export has no FTE, so every line was costed as full time, and the cost may be too high.',
    unless: 'fte',
  },
];

export const PAY_FILE = {
  holds: 'pay lines',
  columns: {
    employee_id: { ...employee_id, required: true },
    rate: { kind: 'money', required: true, mayBeUnreadable: true, headings: RATE },
    rate_basis: BASIS,
    line: {
      kind: 'id',
      headings: [
        '(?:pay)?line(?:number|no|id)?',
        '(?:appointment|distribution|position)(?:number|no|id)',
        'empl(?:oyee|oyment)?(?:rcd|record)(?:number|nbr|no)?',
      ],
    },
    first_name,
    last_name,
    unit: {
      kind: 'text',
      headings: [
        '(?:bargaining)?unit(?:code)?',
        'union(?:code)?',
        'bargunit',
        'union(?:cd|name|local)',
      ],
    },
    title: TITLE,
    step: STEP,
    account: { kind: 'id', headings: ['(?:gl|fund|ledger)?(?:account|acct)(?:number|no|code)?'] },
    schedule: { kind: 'text', headings: ['(?:pay)?(?:schedule|cycle)'] },
    fte: {
      kind: 'fraction',
      expected: true,
      headings: [
        'fte|(?:percent|pct)(?:of)?(?:full)?time|ftepercent|percentfte',
        'fulltimeequivalen(?:t|ce|cy)(?:fte)?|ftepct|ftepercentage',
        '(?:job|position|assignment|appointment|appt)(?:fte|percent|pct)|percentemployed',
      ],
    },
    currency: CURRENCY,
    begin_date: {
      kind: 'term-date',
      headings: [
        `(?:pay|line)?(?:begin|start)${DATE}?`,
        `(?:(?:pay)?rate|effective|comp(?:ensation)?)(?:begin|start|from)${DATE}?`,
        `(?:(?:pay)?rate|pay|comp(?:ensation)?)eff(?:ective)?${DATE}`,
        `(?:job|position|appointment|appt|assignment)(?:begin|start)${DATE}?`,
      ],
    },
    end_date: {
      kind: 'term-date',
      endOf: 'begin_date',
      headings: [
        `(?:pay|line)?end${DATE}?`,
        `(?:(?:pay)?rate|effective|comp(?:ensation)?)(?:end|to)${DATE}?`,
        `(?:job|position|appointment|appt|assignment)end${DATE}?`,
      ],
    },
    // Read only to tell who came back after leaving, so the latest hire is the one that counts.
    hire_date: {
      ...hire_date,
      headings: [
        `(?:hire(?:or)?re|(?:(?:most)?recent|latest|last)(?:re)?)hire${DATE}`,
        `rehire${DATE}`,
        `hire${DATE}`,
        'dateofhire|datehired',
      ],
    },
    // A leaving date may be planned years ahead.
    separation_date: {
      ...separation_date,
      kind: 'term-date',
      endOf: 'hire_date',
      headings: [...separation_date.headings, 'terminatedon', `end(?:of)?employment${DATE}?`],
    },
    status: {
      kind: 'text',
      headings: [
        `(?:employment|empl)${STATUS}`,
        `(?:employee|emp|ee|worker|associate)${STATUS}`,
        STATUS,
        `(?:employment|employee|empl?|ee|worker)?${STATUS_IN_WORDS}`,
      ],
    },
    // Some exports have both, and either may be the one that says who has left.
    position_status: {
      kind: 'text',
      headings: [
        `position${STATUS}`,
        `(?:job|assignment|appointment)${STATUS}`,
        `(?:pay|payroll)${STATUS}`,
        `hr${STATUS}`,
      ],
    },
    active: {
      kind: 'text',
      headings: ['(?:is|currently)?active(?:flag|yn|status|inactive|employee)?'],
    },
    terminated: { kind: 'text', headings: ['(?:is)?(?:terminated|termed|separated)(?:flag|yn)?'] },
    ein: EIN,
    // The SSN is read only to check that it does not appear in another column.
    ssn,
  },
  watched: WATCHED,
} as const satisfies FileDeclaration;

export const SCALE_FILE = {
  holds: 'rates',
  columns: {
    title: { ...TITLE, required: true },
    rate_basis: BASIS,
    step: STEP,
    currency: CURRENCY,
    rate: { kind: 'money', headings: ['(?:new|pay)?rate'] },
    minimum: { kind: 'money', headings: ['min(?:imum)?(?:rate)?'] },
    maximum: { kind: 'money', headings: ['max(?:imum)?(?:rate)?'] },
  },
} as const satisfies FileDeclaration;
