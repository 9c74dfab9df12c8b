import { undoBlocks } from '../../../documents/employees/undo.ts';
import type { UndoOutcome } from '../../../domain/employees/undo.ts';
import { Problem } from '../../../domain/problem.ts';
import { importToUndo, undo } from '../../../office/employees/undo.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

interface Options extends CommonOptions {
  readonly keepLater?: boolean;
  readonly dryRun?: boolean;
  readonly all?: boolean;
  readonly yes?: boolean;
}

export async function run(
  session: Session,
  id: string | undefined,
  options: Options,
): Promise<Result> {
  const context = await session.context(options);
  const { keepLater = false, dryRun = false, all = false, yes = false } = options;
  const past = await importToUndo(context, id);
  const isRefused = ({ changedLater }: UndoOutcome): boolean => changedLater.size > 0 && !keepLater;
  const resultOf = (outcome: UndoOutcome): Result => ({
    json: { import: past.id, ...outcome },
    text: undoBlocks(past, outcome, { timeZone: context.settings.timeZone, all }),
    problem: isRefused(outcome) ? refusal() : undefined,
  });

  if (dryRun || !yes) {
    const preview = await undo(context, past, { dryRun: true, keepLater });
    const result = resultOf(preview);
    if (dryRun || isRefused(preview)) return result;
    await session.terminal.requireConsent(result.text, 'Undo this import?');
  }
  return resultOf(await undo(context, past, { dryRun: false, keepLater }));
}

function refusal(): Problem {
  return new Problem('The undo would overwrite later changes. Nothing was changed.', {
    next: 'Undo the later import first, or add --keep-later to undo this one for everyone else.',
  });
}
