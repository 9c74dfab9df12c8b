// Where each box stands on the IRS's form, in points. The labels are the form's own.
import { type Address, cityLine, printedZip } from '../../domain/1042s/address.ts';
import { CHAPTER_4, recipientStatus } from '../../domain/1042s/codes.ts';
import { countryName, UNITED_STATES } from '../../domain/1042s/countries.ts';
import type { Form } from '../../domain/1042s/form.ts';
import { addressOf, type Agent } from '../../domain/1042s/settings.ts';
import type { TaxYear } from '../../domain/1042s/years.ts';
import { formatCount } from '../../domain/words.ts';
import { einText, printedName, rateText, stateBoxes, tinText } from './box-text.ts';

export const FRAME = { left: 50.4, top: 72, column: 259.2, right: 576, bottom: 516 } as const;

interface Box {
  readonly number: string;
  readonly label: string;
  /** Left out for the last box of a row, which takes the remaining width. */
  readonly width?: number;
  /** A string if the value is the same on every form, and otherwise a function of the form. */
  readonly value?: string | ((form: Form) => string);
  readonly look?: 'tick' | 'digits' | 'brackets' | 'shaded';
}

interface Stack {
  readonly rows: readonly Row[];
  readonly width?: number;
}

type Row = readonly [height: number, ...cells: (Box | Stack)[]];

export interface PlacedBox extends Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

const STREET = 'Address (number and street)';
const FOREIGN_TIN = 'Foreign tax identification number, if any';
const INTERMEDIARY = 'Intermediary or flow-through entity’s';
const STATUS_3 = 'Ch. 3 status code';
const STATUS_4 = 'Ch. 4 status code';

const box = (number: string, label: string, width?: number, value?: Box['value']): Box => ({
  number,
  label,
  width,
  value,
});
const wide = (number: string, label: string, value?: Box['value']): Box => ({
  number,
  label,
  value,
});
const tick = (number: string, label: string): Box => ({ number, label, look: 'tick' });

export function arrangement(year: TaxYear, agent: Agent): PlacedBox[] {
  const { left, top, column, right } = FRAME;
  return [
    ...placed(leftColumn(year, agent), left, top, column),
    ...placed(rightColumn(year, agent), left + column, top, right - left - column),
  ];
}

function leftColumn(year: TaxYear, agent: Agent): Row[] {
  const chapters: Row[] = [
    [12, wide('3', 'Chapter indicator. Enter “3” or “4”', '3')],
    [
      12,
      box('3a', 'Exemption code', 86.4, (form) => form.exemptionCode),
      wide('4a', 'Exemption code', CHAPTER_4.exemption),
    ],
    [
      12,
      box('3b', 'Tax rate', 86.4, (form) => rateText(form.rate)),
      wide('4b', 'Tax rate', rateText(CHAPTER_4.rate)),
    ],
  ];
  return [
    [
      36,
      box('1', 'Income code', 36, (form) => form.incomeCode),
      box('2', 'Gross income', 57.6, (form) => formatCount(form.gross)),
      { rows: chapters },
    ],
    [12, wide('5', 'Withholding allowance', (form) => unlessZero(form.allowance))],
    [12, wide('6', 'Net income', ({ net }) => (net === null ? '' : formatCount(net)))],
    [12, wide('7a', 'Federal tax withheld', (form) => formatCount(form.withheld))],
    [
      24,
      tick(
        '7b',
        'Check if federal tax withheld was not deposited with the IRS because escrow procedures were applied (see instructions)',
      ),
    ],
    [
      24,
      tick(
        '7c',
        'Check if withholding occurred in subsequent year with respect to a partnership interest',
      ),
    ],
    [
      24,
      tick(
        '7d',
        'Check if you are a qualified intermediary, withholding foreign partnership, or withholding foreign trust revising its reporting',
      ),
    ],
    [12, wide('8', 'Tax withheld by other agents')],
    [
      24,
      {
        ...wide(
          '9',
          'Overwithheld tax repaid to recipient pursuant to adjustment procedures (see instructions)',
          (form) => unlessZero(form.repaid),
        ),
        look: 'brackets',
      },
    ],
    [
      24,
      wide('10', 'Total withholding credit (combine boxes 7a, 8, and 9)', (form) =>
        formatCount(form.credit),
      ),
    ],
    [24, wide('11', 'Tax paid by withholding agent (amounts not withheld) (see instructions)')],
    [
      24,
      box('12a', 'Withholding agent’s EIN', 129.6, einText(agent)),
      box('12b', STATUS_3, 64.8, agent.chapter3Status),
      wide('12c', STATUS_4, agent.chapter4Status),
    ],
    [24, wide('12d', 'Withholding agent’s name', agent.name)],
    [24, wide('12e', 'Withholding agent’s Global Intermediary Identification Number (GIIN)')],
    [24, box('12f', 'Country code', 79.2, UNITED_STATES), wide('12g', FOREIGN_TIN)],
    ...addressRows(year, lettered('12', 'h'), (part) => part(addressOf(agent))),
    [
      24,
      box('13a', 'Recipient’s name', 151.2, printedName),
      wide('13b', 'Recipient’s country code', (form) => form.person.country),
    ],
    ...addressRows(year, lettered('13', 'c'), (part) => (form) => part(form.address)),
  ];
}

function rightColumn(year: TaxYear, agent: Agent): Row[] {
  const next = lettered('13', year.splitsAddresses ? 'i' : 'e');
  const state = (part: 'tax' | 'id' | 'state') => (form: Form) => stateBoxes(form, agent)[part];
  return [
    [
      24,
      box(next(), 'Recipient’s U.S. TIN, if any', 136.8, tinText),
      {
        rows: [
          [12, wide(next(), STATUS_3, (form) => recipientStatus(form.incomeCode))],
          [12, wide(next(), STATUS_4, CHAPTER_4.recipientStatus)],
        ],
      },
    ],
    [
      36,
      box(next(), 'Recipient’s GIIN', 93.6),
      box(
        next(),
        'Recipient’s foreign tax identification number, if any',
        122.4,
        (form) => form.person.foreignTin,
      ),
      wide(next(), 'LOB code'),
    ],
    [24, wide(next(), 'Recipient’s account number', (form) => form.employeeId)],
    [
      36,
      {
        ...wide(next(), 'Recipient’s date of birth (YYYYMMDD)', (form) =>
          form.person.birthDate.replaceAll('-', ''),
        ),
        look: 'digits',
      },
    ],
    [24, wide('14a', 'Primary Withholding Agent’s Name (if applicable)')],
    [
      24,
      box('14b', 'Primary Withholding Agent’s EIN', 136.8),
      tick('15', 'Check if pro-rata basis reporting'),
    ],
    [
      24,
      box('15a', `${INTERMEDIARY} EIN, if any`, 151.2),
      box('15b', STATUS_3, 57.6),
      wide('15c', STATUS_4),
    ],
    [24, wide('15d', `${INTERMEDIARY} name`)],
    [12, wide('15e', `${INTERMEDIARY} GIIN`)],
    [24, box('15f', 'Country code', 79.2), wide('15g', FOREIGN_TIN)],
    ...addressRows(year, lettered('15', 'h'), () => undefined),
    [24, box('16a', 'Payer’s name', 172.8), wide('16b', 'Payer’s TIN')],
    [24, box('16c', 'Payer’s GIIN', 136.8), box('16d', STATUS_3, 64.8), wide('16e', STATUS_4)],
    [
      24,
      box('17a', 'State income tax withheld', 108, state('tax')),
      box('17b', 'Payer’s state tax no.', 86.4, state('id')),
      wide('17c', 'Name of state', state('state')),
    ],
    [72, { number: '', label: '', look: 'shaded' }],
  ];
}

function addressRows(
  { splitsAddresses }: TaxYear,
  next: () => string,
  valueOf: (part: (address: Address) => string) => Box['value'],
): Row[] {
  if (!splitsAddresses)
    return [
      [
        24,
        wide(
          next(),
          STREET,
          valueOf(({ line1, line2 }) => [line1, line2].filter(Boolean).join(', ')),
        ),
      ],
      [
        24,
        wide(
          next(),
          'City or town, state or province, country, ZIP or foreign postal code',
          valueOf(cityLine),
        ),
      ],
    ];
  return [
    [
      24,
      box(
        next(),
        STREET,
        172.8,
        valueOf(({ line1 }) => line1),
      ),
      wide(
        next(),
        'Apt. or suite',
        valueOf(({ line2 }) => line2),
      ),
    ],
    [
      24,
      box(
        next(),
        'City or town',
        72,
        valueOf(({ city }) => city),
      ),
      box(
        next(),
        'State or province',
        68,
        valueOf(({ state }) => state),
      ),
      box(
        next(),
        'Country',
        58,
        valueOf(({ country }) => countryName(country)),
      ),
      wide(next(), 'Postal code', valueOf(printedZip)),
    ],
  ];
}

/** Gives 13e, then 13f, and so on. */
function lettered(number: string, first: string): () => string {
  let code = first.charCodeAt(0);
  return () => number + String.fromCharCode(code++);
}

function unlessZero(dollars: number): string {
  return dollars === 0 ? '' : formatCount(dollars);
}

function* placed(
  rows: readonly Row[],
  left: number,
  top: number,
  whole: number,
): Generator<PlacedBox> {
  let y = top;
  for (const [height, ...cells] of rows) {
    let x = left;
    for (const cell of cells) {
      const width = cell.width ?? left + whole - x;
      if ('rows' in cell) yield* placed(cell.rows, x, y, width);
      else yield { ...cell, x, y, width, height };
      x += width;
    }
    y += height;
  }
}
