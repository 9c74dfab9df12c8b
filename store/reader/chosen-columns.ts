import { createHash } from 'node:crypto';
import {
  fieldLabel,
  type AppliedChoice,
  type ColumnChoice,
  type ColumnIndexes,
} from '../../domain/column-choice.ts';
import type { FileDeclaration } from '../../domain/file-declaration.ts';
import { headingKey, plainHeading, type OwnHeadings } from '../../domain/headings.ts';
import { hasNineDigits, maskNumbers } from '../../domain/secrecy.ts';
import type { HeadedColumn, ColumnChoice as Recognized } from './choose-columns.ts';

/**
 * Identifies a kind of file together with its headings. A row taken for headings may be data, and
 * the hash of an SSN can be guessed, so anything like one is masked first.
 */
export function layoutOf({ holds }: FileDeclaration, cells: readonly string[]): string {
  const headings = cells.map((cell) =>
    plainHeading(hasNineDigits(cell) ? maskNumbers(cell) : cell),
  );
  const text = [holds, ...headings].join('|').replace(/\|+$/, '');
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

/**
 * The part of a choice that applies. The control tables are approved by a manager, so a remembered
 * choice gives way where they say something else.
 */
export function applicable(
  choice: ColumnChoice,
  headed: readonly HeadedColumn[],
  { columns }: FileDeclaration,
  ownHeadings: OwnHeadings | undefined,
): ColumnChoice {
  const defined = choice.savedBy
    ? headed.filter(({ heading }) => ownHeadings?.has(headingKey(heading)))
    : [];
  const entries = Object.entries(choice.indexes).filter(([field, index]) => {
    const named = defined.filter(({ matches }) => matches[0]?.field === field);
    const isChosen = (column: HeadedColumn): boolean => column.index === index;
    const agrees = named.length > 0 ? named.some(isChosen) : !defined.some(isChosen);
    return agrees && Object.hasOwn(columns, field);
  });
  return { ...choice, indexes: Object.fromEntries(entries) };
}

/** Gives the chosen fields their columns. The others keep what was recognized, if it is still free. */
export function withChoice(
  recognized: Recognized,
  chosen: ColumnIndexes,
  { columns }: FileDeclaration,
): Recognized {
  const used = Object.values(chosen);
  const indexes = new Map<string, readonly number[]>();
  for (const [field, candidates] of recognized.indexes) {
    const free = candidates.filter((index) => !used.includes(index));
    if (!Object.hasOwn(chosen, field) && free.length > 0) indexes.set(field, free);
  }
  for (const [field, index] of Object.entries(chosen))
    if (index !== null) indexes.set(field, [index]);
  // The notes say which address was taken, which a chosen part of one would make untrue.
  const isRegrouped = Object.keys(chosen).some((field) => columns[field]?.group);
  return { indexes, notes: isRegrouped ? [] : recognized.notes };
}

/** Leaves out a field that several columns fit. */
export function settledIn({ indexes }: Recognized, { columns }: FileDeclaration): ColumnIndexes {
  return Object.fromEntries(
    Object.keys(columns).flatMap((field) => {
      const [index = null, ...others] = indexes.get(field) ?? [];
      return others.length > 0 ? [] : [[field, index]];
    }),
  );
}

export function described(choice: ColumnChoice, labels: readonly string[]): AppliedChoice {
  const parts = Object.entries(choice.indexes).map(
    ([field, index]) => `${fieldLabel(field)} from ${index === null ? 'no column' : labels[index]}`,
  );
  return { ...choice, inWords: parts.join(', ') };
}
