import type { Recovery } from '../../documents/integrity/recovery.ts';
import { answeredIn } from '../../domain/verification/results/outcomes.ts';
import { pastResultsImports } from '../../store/temporal/past-imports.ts';
import { submissionFiles } from '../../store/verification/uploads.ts';
import type { ActionContext } from '../context.ts';

/**
 * The imports of results that Temporal remembers and a restored ledger lacks. If the archive was
 * restored too, nothing else knows of them. Those `inArchive` are left out.
 */
export async function lostImports(
  context: ActionContext,
  inArchive: Recovery['results'],
): Promise<Recovery['lostImports']> {
  const { taskQueue } = context.settings.temporal;
  const imports = await pastResultsImports(await context.temporal(), taskQueue);
  const files = await submissionFiles(context.ledger);
  const lost = new Map<string, Recovery['lostImports'][number]>();
  for (const { run, part, confirmation, outcomes } of imports) {
    const file = files.find((each) => each.runId === run && each.part === part);
    // A second, more complete download of the same results adds answers to the first.
    if (file?.resultsAt && answeredIn(file.outcomes) >= answeredIn(outcomes)) continue;
    if (inArchive.some((each) => each.confirmation === confirmation)) continue;
    lost.set(confirmation, { run, confirmation, canBeRepeated: file !== undefined });
  }
  return [...lost.values()];
}
