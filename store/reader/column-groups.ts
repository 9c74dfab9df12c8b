// An export may have a home and a mailing address. The street of one must never be joined to the
// city of the other, so the columns are first sorted into sets, and then one whole set is taken.
import type { ColumnGroup, FileDeclaration } from '../../domain/file-declaration.ts';
import { plainHeading } from '../../domain/headings.ts';
import { READING_INPUTS } from '../../domain/reading-inputs.ts';
import { mention, onTerminal, say, type Wording } from '../../domain/wording.ts';
import { type HeadingMatch, NAMED_BY_USER } from './heading-names.ts';

export interface FittedColumn extends HeadingMatch {
  readonly index: number;
  readonly heading: string;
}

/** The columns of one address. Its kind is empty where the headings name none. */
interface ColumnSet {
  readonly kind: string;
  readonly columns: FittedColumn[];
}

export function keepOneOfEachGroup(
  fitted: readonly FittedColumn[],
  { columns }: FileDeclaration,
): { kept: FittedColumn[]; notes: Wording[] } {
  const kept = fitted.filter(({ field }) => !columns[field]?.group);
  const notes: Wording[] = [];
  for (const group of new Set(Object.values(columns).flatMap((column) => column.group ?? []))) {
    const members = fitted.filter(({ field }) => columns[field]?.group === group);
    const sets = sortIntoSets(members, group);
    const chosen = chooseSet(sets, group);
    kept.push(...members.filter((each) => isNamedByUser(each) || chosen?.columns.includes(each)));
    if (chosen && sets.length > 1)
      notes.push([
        `The file has more than one ${group.name}, and one was taken whole.`,
        onTerminal(
          say` To take another, name its ${group.lead} with ${mention(READING_INPUTS.map)}.`,
        ),
      ]);
  }
  return { kept, notes };
}

function sortIntoSets(members: readonly FittedColumn[], group: ColumnGroup): ColumnSet[] {
  const sets: ColumnSet[] = [];
  const addByKind = (column: FittedColumn): void => {
    const kind = kindOf(column, group);
    const set = sets.find((each) => each.kind === kind);
    if (set) set.columns.push(column);
    else sets.push({ kind, columns: [column] });
  };

  const leads = members.filter(({ field }) => field === group.lead);
  const hasOwnLead = (column: FittedColumn): boolean =>
    leads.some((lead) => kindOf(lead, group) === kindOf(column, group));
  members.filter(hasOwnLead).forEach(addByKind);

  // In "Home Address, City, State", only the street says which address it is.
  const withLeads = [...sets];
  for (const column of members.filter((each) => !hasOwnLead(each))) {
    const owner = ownerOf(column, withLeads, group);
    if (owner) owner.columns.push(column);
    else addByKind(column);
  }
  return sets;
}

/**
 * The address that this column belongs to: the one that lacks such a column. If several do, it is
 * the one whose street column is nearest on the left.
 */
function ownerOf(
  column: FittedColumn,
  sets: readonly ColumnSet[],
  group: ColumnGroup,
): ColumnSet | undefined {
  const kind = kindOf(column, group);
  const lacksIt = (set: ColumnSet): boolean =>
    !set.columns.some((each) => each.field === column.field && kindOf(each, group) === set.kind);
  const possible = sets.filter((set) => (kind === '' || set.kind === '') && lacksIt(set));
  if (possible.length === 1) return possible[0];
  const leadIndex = (set: ColumnSet): number =>
    set.columns.find(({ field }) => field === group.lead)?.index ?? -1;
  return possible
    .filter((set) => leadIndex(set) < column.index)
    .toSorted((a, b) => leadIndex(b) - leadIndex(a))[0];
}

/** The one whose street the user named, or else the most complete, or else the preferred kind. */
function chooseSet(sets: readonly ColumnSet[], group: ColumnGroup): ColumnSet | undefined {
  const named = sets.find(({ columns }) =>
    columns.some((column) => column.field === group.lead && isNamedByUser(column)),
  );
  if (named) return named;
  const completeness = ({ columns }: ColumnSet): number =>
    group.essential.filter((field) => columns.some((column) => column.field === field)).length;
  const preference = ({ kind }: ColumnSet): number => ['', ...group.kinds].indexOf(kind);
  return sets
    .filter(({ kind }) => !group.unwantedKinds.includes(kind))
    .toSorted((a, b) => completeness(b) - completeness(a) || preference(a) - preference(b))[0];
}

function kindOf({ heading }: FittedColumn, { kinds, unwantedKinds }: ColumnGroup): string {
  // "Worker City" must not be taken for a work address.
  const plain = plainHeading(heading).replace(/^worker/, '');
  return [...kinds, ...unwantedKinds].find((kind) => plain.includes(kind)) ?? '';
}

function isNamedByUser({ rank }: FittedColumn): boolean {
  return rank === NAMED_BY_USER;
}
