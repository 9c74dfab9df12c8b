import { isAscii } from 'node:buffer';
import type { RaiseFigures } from '../../domain/raise/job.ts';
import type { RaisedLine } from '../../domain/raise/new-rate.ts';
import { increaseOf } from '../../domain/raise/totals.ts';
import { BYTE_ORDER_MARK } from '../../domain/spreadsheet-text.ts';
import { asCsv } from '../render/as-csv.ts';

const UPDATES = [
  'employee_id',
  'line',
  'old_rate',
  'new_rate',
  'rate_basis',
  'effective_date',
  'old_end_date',
  'raise',
];
const COSTING = ['employee_id', 'line', 'account', 'annual_cost'];

export const SALARIES = [
  'employee_id',
  'line',
  'name',
  'unit',
  'title',
  'step',
  'account',
  'schedule',
  'rate_basis',
  'fte',
  'old_rate',
  'new_rate',
  'percent',
  'effective_date',
  'annual_cost_before',
  'annual_cost_after',
  'exception',
  'message',
];

interface FinalFile {
  readonly suffix: string;
  readonly records: number;
  readonly content: readonly (Buffer | string)[];
}

/** The three final files, made a page of lines at a time. */
export class RaiseFiles {
  readonly #updates = [Buffer.from(asCsv([UPDATES]))];
  readonly #costing = [Buffer.from(asCsv([COSTING]))];
  readonly #salaries = [Buffer.from(asCsv([SALARIES], '\t'))];
  readonly #counts = { selected: 0, changed: 0 };
  readonly #name: string;
  readonly #texts: RaiseFigures['texts'];

  constructor(name: string, texts: RaiseFigures['texts']) {
    this.#name = name;
    this.#texts = texts;
  }

  add(lines: readonly RaisedLine[]): void {
    const changed = lines.filter(({ newRate }) => newRate !== null);
    const daysBefore = new Map(
      [...new Set(changed.map(({ effective }) => effective))].map((day) => [
        day,
        dayBefore(day ?? ''),
      ]),
    );
    const updates = changed.map((each) => [
      each.employeeId,
      each.line,
      ...ratesOf(each),
      each.basis,
      each.effective ?? '',
      daysBefore.get(each.effective) ?? '',
      this.#name,
    ]);
    this.#updates.push(Buffer.from(asCsv(updates)));
    this.#costing.push(
      Buffer.from(
        asCsv(changed.map((each) => [each.employeeId, each.line, each.account, increaseOf(each)])),
      ),
    );
    this.#salaries.push(
      Buffer.from(
        asCsv(
          lines.map((each) => salaryRow(each, this.#texts)),
          '\t',
        ),
      ),
    );
    this.#counts.selected += lines.length;
    this.#counts.changed += changed.length;
  }

  all(): FinalFile[] {
    const { selected, changed } = this.#counts;
    const mark = this.#salaries.every((bytes) => isAscii(bytes)) ? '' : BYTE_ORDER_MARK;
    return [
      { suffix: 'updates.csv', records: changed, content: this.#updates },
      { suffix: 'costing.csv', records: changed, content: this.#costing },
      { suffix: 'salaries.tsv', records: selected, content: [mark, ...this.#salaries] },
    ];
  }
}

export function salaryRow(line: RaisedLine, texts: RaiseFigures['texts']): string[] {
  const {
    employeeId,
    name,
    unit,
    title,
    step,
    account,
    schedule,
    basis,
    fte,
    percent,
    effective,
    costBefore,
    costAfter,
    exception,
  } = line;
  return [
    employeeId,
    line.line,
    name,
    unit,
    title,
    step,
    account,
    schedule,
    basis,
    fte,
    ...ratesOf(line),
    percent ?? '',
    effective ?? '',
    costBefore ?? '',
    costAfter ?? '',
    exception ?? '',
    exception ? texts[exception] : '',
  ];
}

/** The old and new rates as text. They show cents, except for an annual rate in whole dollars. */
function ratesOf({ oldRate, newRate, basis }: RaisedLine): string[] {
  return [oldRate, newRate].map((rate) => {
    if (rate === null) return '';
    const [whole, fraction = ''] = rate.split('.');
    return basis === 'annual' && fraction === '' ? rate : `${whole}.${fraction.padEnd(2, '0')}`;
  });
}

function dayBefore(day: string): string {
  return new Date(Date.parse(day) - 86_400_000).toISOString().slice(0, 10);
}
