import { heading, when } from '../../documents/blocks.ts';
import { openItemBlocks, openItemJson } from '../../documents/open-items.ts';
import { asProblem, Problem } from '../../domain/problem.ts';
import { plural } from '../../domain/words.ts';
import { openItemsFrom } from '../../office/open-items/for-command.ts';
import { incompleteItems } from '../../office/open-items/list.ts';
import { allowingForFirstStart, type SetupHealth } from '../../office/setup/first-start.ts';
import { checkHealth } from '../../office/setup/health-checks.ts';
import type { Session } from '../session.ts';
import { strictProblem } from '../strict.ts';
import type { CommonOptions, Result } from '../terminal/result.ts';

export async function run(
  session: Session,
  options: CommonOptions & { readonly client?: boolean; readonly strict?: boolean },
): Promise<Result> {
  const found = await checkHealth(session, options.client ?? false);
  const checks = await allowingForFirstStart(session, found);
  const failed = checks.filter(({ ok }) => !ok).map(({ name }) => name);
  const rows = checks.flatMap((check) =>
    check.message
      .split('\n')
      .map((line, index) => (index === 0 ? [verdictOf(check), check.name, line] : ['', '', line])),
  );
  // A fault in the settings can keep the list from being made. The checks must still be shown.
  const { items: all, timeZone } = await openItemsFrom(session, () =>
    session.context(options),
  ).catch((error: unknown) => ({
    items: incompleteItems([{ subject: 'anything', problem: asProblem(error) }], new Date()),
    timeZone: session.settings.timeZone,
  }));
  const items = all.filter(({ role }) => role === 'operator');
  return {
    json: { ok: failed.length === 0, checks, items: items.map(openItemJson) },
    text: [
      { type: 'table', head: null, rows },
      ...when(items.length, heading('What needs ops'), ...openItemBlocks(items, timeZone)),
    ],
    problem:
      failed.length > 0
        ? new Problem(`${plural(failed.length, 'check')} failed: ${failed.join(', ')}.`)
        : options.strict
          ? (pendingProblem(checks) ?? strictProblem(items))
          : undefined,
  };
}

function verdictOf({ ok, pending }: SetupHealth): string {
  if (pending) return 'to do';
  return ok ? 'ok' : 'FAIL';
}

function pendingProblem(checks: readonly SetupHealth[]): Problem | undefined {
  const waiting = checks.filter(({ pending }) => pending).map(({ name }) => name);
  return waiting.length > 0 ? new Problem(`Still to do: ${waiting.join(', ')}.`) : undefined;
}
