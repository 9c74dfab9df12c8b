import type { Input } from '../inputs.ts';
import { UsageProblem } from '../problem.ts';

/** What the user says that an export's own words mean. The keys are those words in uppercase. */
export type Meanings<Meaning extends string> = Readonly<Record<string, Meaning>>;

export function meaningGiven<Meaning extends string>(
  meanings: Meanings<Meaning> | undefined,
  word: string,
): Meaning | undefined {
  const key = word.toUpperCase();
  return meanings && Object.hasOwn(meanings, key) ? meanings[key] : undefined;
}

/** Reads pairs such as B=biweekly. */
export function readMeanings<Meaning extends string>(
  pairs: readonly string[],
  allowed: readonly Meaning[],
  input: Input,
): Meanings<Meaning> {
  const meanings = new Map<string, Meaning>();
  for (const pair of pairs) {
    const [, left = '', right = ''] = /^(.*)=(.*)$/.exec(pair) ?? [];
    const word = left.trim().toUpperCase();
    const meaning = allowed.find((each) => each === right.trim().toLowerCase());
    if (word === '' || meaning === undefined)
      throw new UsageProblem(`"${pair}" does not say what a ${input.name} means.`, {
        next: `Write the export's word, then =, then one of: ${allowed.join(', ')}.`,
        input,
      });
    if ((meanings.get(word) ?? meaning) !== meaning)
      throw new UsageProblem(`The ${input.name} "${word}" was given two meanings.`, {
        next: 'Give it only one.',
        input,
      });
    meanings.set(word, meaning);
  }
  return Object.fromEntries(meanings);
}
