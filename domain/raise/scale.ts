import Big from 'big.js';
import { comparable } from '../employees/id.ts';
import type { ValuesOf } from '../file-declaration.ts';
import { isUsDollars } from '../shared-columns.ts';
import { type Basis, readBasis } from './basis.ts';
import { SCALE_FILE } from './columns.ts';
import type { Meanings } from './meanings.ts';

/**
 * One row of a pay scale. With a step, it gives that step's rate. Without one, it gives the title's
 * range, either end of which may be open.
 */
export interface ScaleRow {
  readonly title: string;
  readonly basis: Basis;
  readonly step: string;
  readonly rate: string;
  readonly minimum: string;
  readonly maximum: string;
}

export interface TitleScale {
  readonly steps: Map<string, string>;
  range?: Pick<ScaleRow, 'minimum' | 'maximum'>;
}

type Values = ValuesOf<typeof SCALE_FILE>;

/** Reads a pay scale. If it calls `fault`, discard its result. */
export function readScale(
  rows: readonly { readonly number: number; readonly values: Values }[],
  bases: Meanings<Basis> | undefined,
  fault: (row: number, column: keyof Values, message: string) => void,
): ScaleRow[] {
  const firstRows = new Map<string, number>();
  return rows.map(({ number, values }) => {
    const { title, step = '', rate = '', minimum = '', maximum = '' } = values;
    const refuse = (column: keyof Values, message: string): void => fault(number, column, message);
    const basis = readBasis(values.rate_basis, bases);
    if (title === '') refuse('title', 'is empty');
    if (!basis || basis === 'by-agreement')
      refuse(
        'rate_basis',
        'must be annual, monthly, semimonthly, biweekly, weekly, daily or hourly',
      );
    if (!isUsDollars(values.currency ?? '')) refuse('currency', 'is not US dollars');
    for (const [column, amount] of Object.entries({ rate, minimum, maximum }))
      if (amount && new Big(amount).lte(0)) refuse(column as keyof Values, 'must be above zero');

    const isRange = Boolean(minimum || maximum);
    if (isRange ? step || rate : !step || !rate)
      refuse(
        step ? 'rate' : 'step',
        'does not fit: a row has either a step and its rate, or a minimum and a maximum',
      );
    if (minimum && maximum && new Big(minimum).gt(maximum))
      refuse('minimum', 'is above the maximum');

    const row = { title, basis: basis ?? 'annual', step, rate, minimum, maximum };
    const key = `${titleKey(row)} ${comparable(step)}`;
    if (firstRows.has(key))
      refuse('title', `has this ${isRange ? 'range' : 'step'} in row ${firstRows.get(key)} too`);
    else firstRows.set(key, number);
    return row;
  });
}

/**
 * The key includes the basis, because rates are never converted between bases: a published hourly
 * rate is not simply the annual rate divided by the hours.
 */
export function titleKey({ title, basis }: Pick<ScaleRow, 'title' | 'basis'>): string {
  return `${basis} ${comparable(title)}`;
}

export function scaleByTitle(rows: readonly ScaleRow[]): Map<string, TitleScale> {
  const titles = new Map<string, TitleScale>();
  for (const row of rows) {
    const title: TitleScale = titles.get(titleKey(row)) ?? { steps: new Map() };
    titles.set(titleKey(row), title);
    if (row.step) title.steps.set(comparable(row.step), row.rate);
    else title.range = row;
  }
  return titles;
}
