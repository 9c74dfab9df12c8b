import Big from 'big.js';
import { isCalendarDate } from '../dates.ts';
import type { ValuesOf } from '../file-declaration.ts';
import { headingKey, IGNORE } from '../headings.ts';
import { type DecimalMark, isForeignMoney, readNumber } from '../numbers.ts';
import { mayHoldPartOfSsn } from '../secrecy.ts';
import { isTableName, slotOf, TABLE_NAMES, type TableName, type Transaction } from './entry.ts';
import { TABLES_FILE } from './job.ts';
import { isParameterName, PARAMETERS } from './parameters.ts';
import { FIELDS, MESSAGES } from './shipped.ts';

export const MAX_TRANSACTIONS = 2000;

type Values = ValuesOf<typeof TABLES_FILE>;

export type Fault = (row: number, column: keyof Values, message: string) => void;

/**
 * Reads transactions, and calls `fault` for each thing that is wrong. If it does, discard the
 * result.
 */
export function readTransactions(
  rows: readonly { readonly number: number; readonly values: Values }[],
  mark: DecimalMark | undefined,
  fault: Fault,
): Transaction[] {
  const firstRows = new Map<string, number>();
  return rows.flatMap(({ number: row, values }) => {
    const refuse = (column: keyof Values, message: string): void => fault(row, column, message);
    const table = values.table.toLowerCase();
    if (!isTableName(table)) {
      refuse('table', `is none of the tables, which are ${TABLE_NAMES.join(', ')}`);
      return [];
    }
    if (table !== 'parameters' && values.effective)
      refuse('effective', 'is for parameters only; leave it empty');
    const { key, value } = READERS[table](values, refuse, mark);
    const transaction = {
      row,
      table,
      key,
      value: value || null,
      effective: values.effective || null,
      reference: values.reference || null,
    };
    const first = firstRows.get(slotOf(transaction));
    if (first)
      refuse(
        'key',
        `is given in row ${first} too${transaction.effective ? ', with the same date' : ''}`,
      );
    else firstRows.set(slotOf(transaction), row);
    return transaction;
  });
}

type Reader = (
  values: Values,
  refuse: (column: keyof Values, message: string) => void,
  mark: DecimalMark | undefined,
) => { readonly key: string; readonly value: string };

const READERS: Readonly<Record<TableName, Reader>> = {
  parameters({ key: written, value, effective = '', reference }, refuse, mark) {
    const key = written.toLowerCase();
    if (!isParameterName(key)) {
      refuse('key', `is none of the parameters, which are ${Object.keys(PARAMETERS).join(', ')}`);
      return { key, value };
    }
    const { isYearly, unit, shipped } = PARAMETERS[key];
    const example = Object.values(shipped).at(-1);
    if (!isCalendarDate(effective))
      refuse('effective', 'must be the date from which the parameter holds');
    else if (isYearly && !effective.endsWith('-01-01'))
      refuse('effective', 'must be January 1, since this parameter holds for a calendar year');
    if (!reference) refuse('reference', 'must say where the value comes from');
    if (value === '') return { key, value };

    const number = isForeignMoney(value) ? undefined : readNumber(value, mark ?? 'point');
    if (!number || new Big(number.value).lte(0))
      refuse('value', `must be a number above zero, such as ${example}`);
    else if (
      unit === 'percent' ? new Big(number.value).gt(100) || value.includes('$') : number.isPercent
    )
      refuse('value', `must be in ${unit}, such as ${example}`);
    return { key, value: number?.value ?? '' };
  },

  elements({ key, value: written }, refuse) {
    const value = written.toLowerCase();
    if (headingKey(key) === '') refuse('key', 'must be a heading or a data element number');
    if (!['', IGNORE, ...FIELDS].includes(value))
      refuse('value', `must be ${IGNORE}, or one of the fields ${FIELDS.join(', ')}`);
    return { key: /^\d{3}$/.test(key) ? headingKey(key) : key, value };
  },

  messages({ key, value }, refuse) {
    if (!Object.hasOwn(MESSAGES, key))
      refuse(
        'key',
        `is none of the message numbers, which are ${Object.keys(MESSAGES).join(', ')}`,
      );
    if (mayHoldPartOfSsn(value)) refuse('value', 'holds what looks like an SSN');
    return { key, value };
  },
};
