import type { FileDeclaration, Headed } from '../../domain/file-declaration.ts';
import { elementIn, headingKey, type OwnHeadings, plainHeading } from '../../domain/headings.ts';

export interface HeadingMatch {
  /**
   * For a heading that is only a near miss, this is a `nearMissName`, which no real field can have.
   */
  readonly field: string;
  /** Of two columns for one field, the lower rank is the better. */
  readonly rank: number;
}

/** Gives the fields that a heading could stand for, required ones first. */
export type HeadingMatcher = (heading: string) => readonly HeadingMatch[];

/** The rank of a column that someone has named, with `--map` or in the control tables. */
export const NAMED_BY_USER = -1;

// A hint such as "(mm/dd/yyyy)" is ignored in a heading. "(Spouse)" or "(last 4)" is not, because
// it changes the meaning.
const HINT = /\((?:[mdy/.\-x# ]+|m\/f|required|optional|legal|no dashes)\)/gi;

export function nearMissName(index: number): string {
  return `near miss ${index}`;
}

export function headingMatcher(
  { columns, nearMisses = [] }: FileDeclaration,
  own: OwnHeadings = new Map(),
): HeadingMatcher {
  const known: [string, Headed][] = [
    ...Object.entries(columns).toSorted(
      ([, a], [, b]) => Number(b.required ?? false) - Number(a.required ?? false),
    ),
    ...nearMisses.map((nearMiss, index): [string, Headed] => [nearMissName(index), nearMiss]),
  ];
  const matchers = known.flatMap(([field, { element, headings = [] }]) =>
    [...headings, plainHeading(field)].map((pattern, rank) => ({
      field,
      element,
      rank,
      pattern: new RegExp(`^(?:${pattern})$`),
    })),
  );

  return (heading) => {
    // A heading that the office has defined in its control tables overrides the built-in ones. This
    // kind of file may have that field under another name, or not at all.
    const field = own.get(headingKey(heading));
    if (field !== undefined) {
      const named = Object.hasOwn(columns, field)
        ? field
        : matchers.find(({ pattern }) => pattern.test(plainHeading(field)))?.field;
      return named === undefined ? [] : [{ field: named, rank: NAMED_BY_USER }];
    }
    const element = elementIn(heading);
    const byElement = element ? matchers.find((matcher) => matcher.element === element) : undefined;
    if (byElement) return [byElement];
    const spellings = spellingsOf(heading);
    return matchers.filter(({ pattern }) => spellings.some((each) => pattern.test(each)));
  };
}

export function fits(heading: string, { headings = [] }: Headed): boolean {
  const pattern = new RegExp(`^(?:${headings.join('|')})$`);
  return spellingsOf(heading).some((each) => each !== '' && pattern.test(each));
}

function spellingsOf(heading: string): string[] {
  return [plainHeading(heading), plainHeading(heading.replace(HINT, ''))];
}
