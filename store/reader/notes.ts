import { fieldLabel } from '../../domain/column-choice.ts';
import { onTerminal, type Wording } from '../../domain/wording.ts';
import { formatCount, plural } from '../../domain/words.ts';
import { fieldsWhere, type FileDeclaration } from '../../domain/file-declaration.ts';
import type { Headings } from './headings.ts';

const LISTED = 20;

export function readingNote({ sheet, written }: Headings, size: number): string {
  const rows = rowList(written.map(({ number }) => number));
  return `Read ${plural(size, 'row')} (${sheet.description}), under the headings in ${rows}.`;
}

/** What was expected and not found, and what was found and not used. */
export function unusedNotes(
  declaration: FileDeclaration,
  headings: Headings,
  skipped: readonly number[],
): Wording[] {
  const absent = fieldsWhere(declaration, ({ expected }) => expected).filter(
    (name) => !headings.columns.some(({ field }) => field === name),
  );
  const unused = unusedColumns(headings);
  const notes: Wording[] = [];
  if (absent.length > 0)
    notes.push(
      onTerminal(
        `No column was found for: ${shortList(absent)}.`,
        `No column was found for: ${shortList(absent.map(fieldLabel))}.`,
      ),
    );
  if (unused.length > 0) notes.push(`Columns not used: ${shortList(unused)}.`);
  if (skipped.length > 0)
    notes.push(
      `Skipped ${plural(skipped.length, 'row')} of totals, headings or notes: ${rowList(skipped)}.`,
    );
  return notes;
}

export function unusedColumns({ row, labels, columns }: Headings): string[] {
  return labels.filter(
    (_, position) =>
      row.cells[position]?.trim() && !columns.some(({ index }) => index === position),
  );
}

function rowList(numbers: readonly number[]): string {
  return `${numbers.length === 1 ? 'row' : 'rows'} ${shortList(numbers)}`;
}

function shortList(items: readonly (string | number)[]): string {
  const more = items.length > LISTED ? ` and ${formatCount(items.length - LISTED)} more` : '';
  return items.slice(0, LISTED).join(', ') + more;
}
