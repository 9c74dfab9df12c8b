import { paragraph } from '../../documents/blocks.ts';
import { recoveryBlocks } from '../../documents/integrity/recovery.ts';
import { findingsProblem } from '../../domain/integrity.ts';
import { recover } from '../../office/integrity/recover.ts';
import { withWorkerStopped } from '../../sandbox/sandbox.ts';
import { Session } from '../session.ts';
import type { CommonOptions, Result } from '../terminal/result.ts';

export async function run(
  session: Session,
  options: CommonOptions & { readonly yes?: boolean },
): Promise<Result> {
  const stakes = paragraph(
    'This is for a ledger that was just loaded from a dump. It ends the workflows that the dump does not know, and records that the seals since then are lost.',
  );
  if (!options.yes)
    await session.terminal.requireConsent([stakes], 'Was the ledger restored on purpose?');
  const context = await session.context(options);
  const recovery = await withWorkerStopped(session.home, () => recover(context));
  return {
    json: recovery,
    text: recoveryBlocks(recovery, context.settings.timeZone),
    problem: findingsProblem(recovery.check),
  };
}
