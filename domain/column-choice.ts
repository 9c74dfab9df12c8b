// Which column of a file holds which field, where a person has had to say so.
import { capitalized } from './words.ts';

/** For each field, the index of its column, or null if no column is to be taken for it. */
export type ColumnIndexes = Readonly<Record<string, number | null>>;

export interface ColumnChoice {
  /** The same for all files of one kind that have the same headings in the same order. */
  readonly layout: string;
  /** Only the fields for which the person chose otherwise than the headings suggest. */
  readonly indexes: ColumnIndexes;
  /** Who made the choice. Absent until it has been saved. */
  readonly savedBy?: string;
}

/** A choice as it was applied to a file. */
export interface AppliedChoice extends ColumnChoice {
  /** Such as: `Employee ID from "Associate ID" (#1), Gender from no column`. */
  readonly inWords: string;
}

const WORDS: Readonly<Record<string, string>> = {
  id: 'ID',
  ssn: 'SSN',
  ein: 'EIN',
  tin: 'TIN',
  itin: 'ITIN',
  giin: 'GIIN',
  fte: 'FTE',
  zip: 'ZIP code',
  us: 'US',
};

/** "Last name" for `last_name`. */
export function fieldLabel(field: string): string {
  const words = field.split('_').map((word) => WORDS[word] ?? word);
  return capitalized(words.join(' ').replace(/^address (\d)$/, 'address line $1'));
}

/** Empty if the choice changed nothing. */
export function choiceNote(choice: AppliedChoice | undefined): string[] {
  if (!choice?.inWords) return [];
  const origin = choice.savedBy
    ? `Remembered from ${choice.savedBy}'s choice for these headings`
    : 'As you chose';
  return [`${origin}: ${choice.inWords}.`];
}
