import { type OpenItem, withoutRepeats } from '../domain/open-items.ts';
import { Problem } from '../domain/problem.ts';
import { plural } from '../domain/words.ts';

/** What makes a command that was given `--strict` exit with 1. */
export function strictProblem(items: readonly OpenItem[]): Problem | undefined {
  const grave = withoutRepeats(items).filter(({ severity }) => severity !== 'task');
  return grave.length > 0
    ? new Problem(`${plural(grave.length, 'item is', 'items are')} a warning or a failure.`)
    : undefined;
}
