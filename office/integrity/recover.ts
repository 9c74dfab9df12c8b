import { join } from 'node:path';
import { recoveryEmail, type Recovery } from '../../documents/integrity/recovery.ts';
import { jobOf } from '../../domain/jobs.ts';
import { asProblem } from '../../domain/problem.ts';
import type { WrittenFile } from '../../domain/runs/delivered-file.ts';
import type { Run } from '../../domain/runs/run.ts';
import { type ArchiveEntry, readSalt } from '../../store/files/archive.ts';
import {
  manifestsOnDisk,
  setAside,
  type ManifestOnDisk,
} from '../../store/files/archive-folder.ts';
import { withFileErrors } from '../../store/files/file-errors.ts';
import { plannedFiles, removeDelivered } from '../../store/files/outbox.ts';
import { requireWorkFolder } from '../../store/files/work-folder.ts';
import { archiveOf } from '../../store/home/data-key.ts';
import { notedLostSince, shutEveryoneOut } from '../../store/home/restored.ts';
import { archiveEntries, saveArchiveEntry } from '../../store/ledger/archive-entries.ts';
import { audit, latestEntries } from '../../store/ledger/audit.ts';
import {
  answerTo,
  decisionCount,
  saveDecision,
  saveVerdict,
  type AcceptedDecision,
} from '../../store/ledger/decisions.ts';
import { saveFile } from '../../store/ledger/files.ts';
import { readBinding } from '../../store/ledger/key-binding.ts';
import { closeRun, markFinal } from '../../store/ledger/run-lifecycle.ts';
import { allRuns, liveRuns } from '../../store/ledger/runs.ts';
import { anchorsOf } from '../../store/integrity/anchors.ts';
import { furthest, lastChained, withChainLock } from '../../store/integrity/chain.ts';
import { accountForGaps, sealAsFound } from '../../store/integrity/reseal.ts';
import { verifyIntegrity } from '../../store/integrity/verify.ts';
import { hasMovedOn, terminateAllBut } from '../../store/temporal/after-restore.ts';
import { emailNow } from '../email-now.ts';
import type { ActionContext } from '../context.ts';
import { openOfficeKey } from '../office-settings.ts';
import { requireNoWorker } from '../waiting.ts';
import { lostImports } from './lost-imports.ts';

/**
 * Brings Temporal, the archive and the seal chain into line with a ledger that was loaded from a
 * dump, and shuts people out until ops have confirmed them. It is safe to run twice.
 */
export async function recover(context: ActionContext): Promise<Recovery> {
  const { settings, ledger, caller } = context;
  const { recipient } = await openOfficeKey(context);
  await requireNoWorker(context);
  // An archive that is not mounted would look empty, and the runs in it would be missed.
  const { folder } = settings.archive;
  await withFileErrors(`read the archive ${folder}`, () => requireWorkFolder(context.home, folder));
  const actor = await caller.nameAs('operator');
  const temporal = await context.temporal();
  const since = await endOfDump(context);
  await shutEveryoneOut(context.home, since);
  await accountForLostEnd(context, recipient);

  const fromArchive = await reconcileArchive(context);
  const cancelled: string[] = [];
  for (const run of await liveRuns(ledger)) {
    if (!(await hasMovedOn(temporal, run, await decisionCount(ledger, run.id)))) continue;
    await closeRun(
      ledger,
      run.id,
      'cancelled',
      'The ledger was restored from a dump that its workflow had moved on from.',
    );
    cancelled.push(run.id);
  }
  const terminated = await terminateAllBut(
    temporal,
    settings.temporal.taskQueue,
    await allRuns(ledger),
  );

  const { adopted, setAside: moved } = fromArchive;
  const detail = `${adopted.length} completed from the archive, ${moved.length} set aside, ${cancelled.length} cancelled`;
  await audit(ledger, { actor, event: 'record-restored', detail });
  const recovery = {
    ...fromArchive,
    lostImports: await lostImports(context, fromArchive.results),
    cancelled,
    terminated,
    since,
    check: await verifyIntegrity(ledger, settings),
  };
  await emailNow(settings, recoveryEmail(recovery, settings.timeZone)).catch((error: unknown) =>
    caller.warn(`Ops could not be emailed, so keep this report. ${asProblem(error).message}`),
  );
  return recovery;
}

/** Recovery adds to the audit trail, so a second run goes by what the first one noted. */
async function endOfDump({ home, ledger }: ActionContext): Promise<Date | null> {
  const latest = (await latestEntries(ledger, 1))[0]?.at ?? null;
  const noted = await notedLostSince(home);
  return noted && latest && noted < latest ? noted : latest;
}

/**
 * Accounts for the seals that were made after the dump and so are missing from the end of the
 * chain. Any other fault in the dump remains a finding.
 */
async function accountForLostEnd(
  { home, settings, ledger }: ActionContext,
  recipient: string,
): Promise<void> {
  const anchors = await anchorsOf(home, settings.archive.folder);
  await withChainLock(ledger, async (sql) => {
    const last = await lastChained(sql);
    const { position } = furthest(anchors);
    if (last.position === 0 && !(await readBinding(sql))?.seal)
      await sealAsFound(sql, settings, recipient);
    await accountForGaps(
      sql,
      position > last.position ? [`${last.position + 1}-${position}`] : [],
      anchors,
    );
  });
}

async function reconcileArchive(
  context: ActionContext,
): Promise<Pick<Recovery, 'adopted' | 'setAside' | 'results'>> {
  const { settings, ledger } = context;
  const archive = archiveOf(context, await openOfficeKey(context));
  const { folder } = archive;
  const runs = new Map((await allRuns(ledger)).map((run) => [run.id, run]));
  const known = await archiveEntries(ledger);
  const lacking = (await manifestsOnDisk(folder)).filter(
    ({ entry }) =>
      runs.get(entry.runId)?.state !== 'completed' ||
      !known.some(
        ({ runId, manifestName }) => runId === entry.runId && manifestName === entry.manifestName,
      ),
  );
  const isRuns = ({ entry }: ManifestOnDisk): boolean => entry.manifestName === 'manifest.json';
  const adopted: Recovery['adopted'][number][] = [];
  const moved: Recovery['setAside'][number][] = [];

  for (const found of lacking.filter(isRuns)) {
    const { runId } = found.entry;
    const run = runs.get(runId);
    // The run is complete, but its archive was made with a key that has since been abandoned.
    if (run?.state === 'completed') continue;
    const approvals = (found.manifest.approvals ?? []) as AcceptedDecision[];
    const told = { run: runId, approvedBy: approvals.map(({ signer }) => signer) };
    const subject = { kind: String(found.manifest.kind) };
    const files = plannedFiles(subject, found.manifest.files, settings);
    if (
      run &&
      !run.endedAt &&
      run.workflowId === found.manifest.workflowId &&
      run.summary?.digest === found.manifest.digest
    ) {
      await adopt(context, run, found.entry, approvals, files);
      adopted.push(told);
      continue;
    }
    if (jobOf(subject).delivery?.recallable) {
      // A folder that was archived before the key changed may not be readable with today's key.
      const salt = await readSalt(archive, runId).catch(() => undefined);
      for (const file of files)
        await removeDelivered(context.home, file, salt, found.manifest.files);
    }
    moved.push({ ...told, folder: await setAside(folder, runId, `set-aside-${Date.now()}`) });
  }
  const results = lacking
    .filter(
      (found) =>
        !isRuns(found) &&
        !moved.some(({ run }) => run === found.entry.runId) &&
        !runs.get(found.entry.runId)?.purgedAt,
    )
    .flatMap(({ entry: { runId }, manifest }) =>
      manifest.files.map(({ name }) => ({
        run: runId,
        confirmation: String(manifest.confirmation),
        path: join(folder, runId, `${name}.age`),
      })),
    );
  return { adopted, setAside: moved, results };
}

/**
 * Completes a run from its archived manifest. The manifest can be trusted for this because the
 * worker writes it only after the approval gate, and it names the batch that the ledger has.
 */
async function adopt(
  { ledger }: ActionContext,
  run: Run,
  entry: ArchiveEntry,
  approvals: readonly AcceptedDecision[],
  files: readonly WrittenFile[],
): Promise<void> {
  await ledger.transaction(async (sql) => {
    for (const { signer, at, ...decision } of approvals) {
      if (!(await answerTo(sql, run.id, decision.requestId)))
        await saveDecision(
          sql,
          run.id,
          decision.requestId,
          { signer, refusal: null },
          decision,
          new Date(at),
        );
    }
    if (approvals.length > 0) await saveVerdict(sql, run.id, 'approved', null);
    for (const file of files) await saveFile(sql, run.id, file);
    await saveArchiveEntry(sql, entry);
    await markFinal(sql, run.id);
  });
  await closeRun(
    ledger,
    run.id,
    'completed',
    'Completed from its archive, after the ledger was restored.',
  );
}
