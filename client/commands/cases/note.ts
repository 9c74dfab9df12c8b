import { UsageProblem } from '../../../domain/problem.ts';
import type { ActionContext } from '../../../office/context.ts';
import { hasCase, noteCases } from '../../../office/verification/cases.ts';
import { actedResult, choiceIn, type CaseOptions } from '../../case-result.ts';
import { Session } from '../../session.ts';
import type { Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  words: readonly string[],
  options: CaseOptions & { readonly text?: string },
): Promise<Result> {
  const context = await session.context(options);
  const count = options.text === undefined ? await leadingIds(context, words) : words.length;
  const choice = await choiceIn(context, words.slice(0, count), options);
  const noted = await noteCases(context, choice, options.text ?? words.slice(count).join(' '));
  return actedResult(context, choice, noted, 'The note is recorded.');
}

/**
 * Counts how many of the words are IDs. Without --text, the note follows the IDs, and a word with
 * the same pattern of letters and digits as the first ID is never taken for the note.
 */
async function leadingIds(context: ActionContext, words: readonly string[]): Promise<number> {
  const shape = (word: string): string => word.replace(/\d/g, '9').replace(/\p{L}/gu, 'A');
  const [first = ''] = words;
  const isId = async (word: string): Promise<boolean> =>
    (/\d/.test(word) && shape(word) === shape(first)) || hasCase(context, word);
  let count = 1;
  while (count < words.length && (await isId(words[count] ?? ''))) count++;
  if (count < words.length) return count;
  throw new UsageProblem('What is the note?', {
    next: 'Give it after the IDs, as --text "Mailed the letter".',
  });
}
