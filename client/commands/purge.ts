import { purgeListing } from '../../documents/archive.ts';
import { paragraph } from '../../documents/blocks.ts';
import { Problem } from '../../domain/problem.ts';
import { plural } from '../../domain/words.ts';
import { planPurge, purge } from '../../office/archive/purge.ts';
import { Session } from '../session.ts';
import type { CommonOptions, Result } from '../terminal/result.ts';

interface Options extends CommonOptions {
  readonly dryRun?: boolean;
  readonly yes?: boolean;
}

export async function run(session: Session, options: Options): Promise<Result> {
  const context = await session.context(options);
  const plan = await planPurge(context);
  const { dryRun = false } = options;
  const runs = plan.due.map(({ id }) => id);
  const kept = plan.kept.map(({ id }) => id);
  const json = { endedBefore: plan.endedBefore, dryRun, runs, kept };
  const listing = purgeListing(plan, context.settings.timeZone);
  const what = `the reviews, archived files and results of ${plural(runs.length, 'run')}`;
  if (runs.length === 0) return { json, text: listing };
  if (dryRun)
    return { json, text: [...listing, paragraph(`Dry run: a purge would remove ${what}.`)] };

  // When nobody is there to ask, the retention setting counts as consent to purge.
  const asks = session.terminal.canAsk && !options.yes;
  if (asks)
    await session.terminal.requireConsent(
      listing,
      `Remove ${what} for good?`,
      new Problem('Nothing was purged.'),
    );
  await purge(context, plan);
  const done = paragraph(`Removed ${what}. History and the audit trail are kept.`);
  return { json, text: asks ? [done] : [...listing, done] };
}
