import { fieldLabel } from '../../domain/column-choice.ts';
import type { DifferenceList } from '../../domain/employees/differences.ts';
import { formatCount } from '../../domain/words.ts';
import { small, table, when, type Block } from '../blocks.ts';

export function differenceTable({ count, listed }: DifferenceList): readonly Block[] {
  const rows = listed.map(({ employeeId, name, field, from, to }) => [
    `${name} (${employeeId})`,
    fieldLabel(field),
    from === null ? 'Not shown' : from || '(empty)',
    to === null ? 'Changed' : to || '(empty)',
  ]);
  return when(
    count,
    table(['Employee', 'What changes', 'On record', 'In the file'], rows),
    ...when(count > rows.length, small(`... and ${formatCount(count - rows.length)} more.`)),
  );
}
