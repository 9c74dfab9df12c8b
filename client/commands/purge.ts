import { dayIn } from '../../domain/calendar.ts';
import { paragraph, table } from '../../domain/documents/blocks.ts';
import { plural } from '../../domain/documents/words.ts';
import { Problem } from '../../domain/problem.ts';
import type { Run } from '../../domain/run.ts';
import { removeFromArchive } from '../../store/files/archive.ts';
import { removeDelivered } from '../../store/files/outbox.ts';
import { openDataKey } from '../../store/home/data-key.ts';
import { audit } from '../../store/ledger/audit.ts';
import { filesOf } from '../../store/ledger/files.ts';
import { purgeRun } from '../../store/ledger/purge.ts';
import { allRuns } from '../../store/ledger/runs.ts';
import { actorName } from '../identity.ts';
import { canAsk, confirm } from '../prompts.ts';
import { tell, type CommonOptions, type Result } from '../result.ts';
import type { Session } from '../session.ts';

interface Options extends CommonOptions {
  readonly dryRun?: boolean;
  readonly yes?: boolean;
}

export async function run(session: Session, options: Options): Promise<Result> {
  const { archive, timeZone } = session.settings;
  const cutOff = new Date(Date.now() - archive.keepFor);
  const due = (await allRuns(await session.ledger())).filter(
    ({ endedAt, purgedAt }) => endedAt && endedAt < cutOff && !purgedAt,
  );
  const json = {
    endedBefore: cutOff,
    dryRun: options.dryRun ?? false,
    runs: due.map(({ id }) => id),
  };
  if (due.length === 0) {
    return {
      json,
      text: [
        paragraph(
          `Nothing to purge: no kept run ended before ${dayIn(cutOff, timeZone)} (archive.keepFor).`,
        ),
      ],
    };
  }

  const listing = table(
    ['Run', 'Ended'],
    due.map(({ id, endedAt }) => [id, dayIn(endedAt ?? cutOff, timeZone)]),
  );
  const what = `the batches and archives of ${plural(due.length, 'run')}`;
  if (options.dryRun)
    return { json, text: [listing, paragraph(`Dry run: a purge would remove ${what}.`)] };
  // Unattended, the retention setting is the consent.
  if (canAsk() && !options.yes) {
    tell([listing]);
    if (!(await confirm(`Remove ${what} for good?`))) throw new Problem('Nothing was purged.');
  }
  await purge(session, due, await actorName(session, options));
  return {
    json,
    text: [listing, paragraph(`Removed ${what}. History and the audit trail are kept.`)],
  };
}

async function purge(session: Session, runs: readonly Run[], actor: string): Promise<void> {
  const ledger = await session.ledger();
  // Without the key this is not the worker's machine, and the archive would be forgotten but stay.
  await openDataKey(ledger, session.settings);
  for (const { id, kind, batchId } of runs) {
    await removeFromArchive(session.settings.archive.folder, id);
    // The drop box is the recipient's to clear.
    if (kind !== 'zero-ssn')
      for (const file of await filesOf(ledger, id)) await removeDelivered(file);
    await ledger.transaction(async (sql) => {
      await purgeRun(sql, id, batchId);
      await audit(sql, { runId: id, actor, event: 'purged' });
    });
  }
}
