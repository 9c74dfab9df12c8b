import { UsageProblem } from '../../domain/problem.ts';
import type { HeadingMatcher } from './heading-names.ts';

/** `--map`: for each field, a heading, `#3` for the third column, or empty for none. */
export type Mapping = ReadonlyMap<string, string>;

export function readMapping(
  map: readonly string[],
  fields: readonly string[],
  match: HeadingMatcher,
): Mapping {
  const asField = (text: string): string | undefined =>
    fields.find((field) => field === text || field === match(text)[0]?.field);
  const pairs = map
    .flatMap((option) => option.split(/,(?=[^,=]+=)/))
    .map((pair): [string, string] => {
      const [left = '', right] = pair.split(/=(.*)/s).map((side) => side.trim());
      // HEADING=field is as natural to type as field=HEADING.
      const reversed = fields.find((field) => field === right && !fields.includes(left));
      const field = reversed ?? asField(left);
      if (field !== undefined && right !== undefined) return [field, reversed ? left : right];
      throw new UsageProblem(`--map ${pair} does not name a field and a heading.`, {
        next: `Write it as FIELD=HEADING, where FIELD is one of: ${fields.join(', ')}.`,
      });
    });
  return new Map(pairs);
}
