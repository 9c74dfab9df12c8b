import Big from 'big.js';
import { isCalendarDate } from '../dates.ts';
import { comparable, idRevealsSsn } from '../employees/id.ts';
import { UNREADABLE, type ValuesOf } from '../file-declaration.ts';
import { isUsDollars } from '../shared-columns.ts';
import { fullName, shownNames } from '../verification/records.ts';
import type { Basis } from './basis.ts';
import type { PAY_FILE } from './columns.ts';

/** One row of the export. What it lacks is empty. Amounts are decimal strings. */
export interface PayLine {
  readonly employeeId: string;
  readonly line: string;
  readonly name: string;
  readonly unit: string;
  readonly title: string;
  readonly step: string;
  readonly account: string;
  readonly schedule: string;
  readonly basis: Basis;
  readonly fte: string;
  /** Null if it is empty or unreadable. */
  readonly oldRate: string | null;
  readonly begins: string;
  readonly ends: string;
}

export type PayValues = ValuesOf<typeof PAY_FILE>;

export type PayFault = (column: keyof PayValues, message: string) => void;

const MOST_FTE = 2;

const DATES = ['begin_date', 'end_date', 'hire_date', 'separation_date'] as const;

export function lineKey({ employeeId, line }: Pick<PayLine, 'employeeId' | 'line'>): string {
  return `${comparable(employeeId)} / ${comparable(line)}`;
}

/**
 * Reads a row, and checks what every row needs, selected or not. If it calls `fault`, discard its
 * result.
 */
export function readPayLine(values: PayValues, basis: Basis, fault: PayFault): PayLine {
  const { employee_id: employeeId, rate, ssn = '', line = '', step = '', account = '' } = values;
  const { begin_date: begins = '', end_date: ends = '' } = values;
  if (employeeId === '') fault('employee_id', 'is empty');
  for (const [column, id] of Object.entries({ employee_id: employeeId, line, step, account }))
    if (idRevealsSsn({ id, ssn })) fault(column as keyof PayValues, 'holds an SSN');
  for (const column of DATES) {
    const date = values[column];
    if (date && !isCalendarDate(date)) fault(column, 'is not a real date');
  }
  if (ends !== '' && ends < begins)
    fault('end_date', 'is before the begin date; correct it, or leave it empty if there is no end');
  return {
    employeeId,
    line,
    name: fullName(
      shownNames({ last: values.last_name ?? '', first: values.first_name ?? '', middle: '' }),
    ),
    unit: values.unit ?? '',
    title: values.title ?? '',
    step,
    account,
    schedule: values.schedule?.toUpperCase() ?? '',
    basis,
    fte: values.fte || '1',
    oldRate: rate === '' || rate === UNREADABLE ? null : rate,
    begins,
    ends,
  };
}

/** Checks what only a line that is to be raised and costed needs. */
export function checkSelected({ fte, currency = '' }: PayValues, fault: PayFault): void {
  if (fte && fte !== '1' && (fte.startsWith('-') || new Big(fte).gt(MOST_FTE)))
    fault('fte', 'is no fraction of full time; write half time as 0.5 or 50%');
  if (!isUsDollars(currency))
    fault('currency', 'is not US dollars; remove the row, or choose units or titles without it');
}
