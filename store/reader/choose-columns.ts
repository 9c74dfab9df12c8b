import type { FileDeclaration } from '../../domain/file-declaration.ts';
import type { Wording } from '../../domain/wording.ts';
import { keepOneOfEachGroup } from './column-groups.ts';
import type { HeadingMatch } from './heading-names.ts';

/** A column of the file, and the fields that its heading could stand for. */
export interface HeadedColumn {
  readonly index: number;
  readonly heading: string;
  readonly matches: readonly HeadingMatch[];
}

export interface ColumnChoice {
  /** For each field, the columns that match it best. If there are several, the user must choose. */
  readonly indexes: ReadonlyMap<string, readonly number[]>;
  readonly notes: readonly Wording[];
}

export function chooseColumns(
  headed: readonly HeadedColumn[],
  declaration: FileDeclaration,
): ColumnChoice {
  const fitted = headed.flatMap((column) => {
    // A heading that fits several fields takes the first that no other column fits better. So
    // "Country" is the country of residence, unless a clearer column gives that; then it is the
    // address's.
    const match = column.matches.find((each) => !isOutranked(each, headed)) ?? column.matches[0];
    return match ? [{ ...column, field: match.field, rank: match.rank }] : [];
  });
  const { kept, notes } = keepOneOfEachGroup(fitted, declaration);
  const indexes = new Map<string, number[]>();
  for (const { field, rank, index } of kept) {
    if (kept.some((other) => other.field === field && other.rank < rank)) continue;
    if (indexes.has(field) && declaration.columns[field]?.isIncidental) continue;
    indexes.set(field, [...(indexes.get(field) ?? []), index]);
  }
  return { indexes, notes };
}

function isOutranked({ field, rank }: HeadingMatch, headed: readonly HeadedColumn[]): boolean {
  return headed.some(({ matches: [best] }) => best?.field === field && best.rank < rank);
}
