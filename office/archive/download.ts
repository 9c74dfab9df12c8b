import { Problem } from '../../domain/problem.ts';
import type { Part } from '../../domain/runs/run.ts';
import { readManifest, withdraw } from '../../store/files/archive.ts';
import { archiveOf } from '../../store/home/data-key.ts';
import { archiveEntries } from '../../store/ledger/archive-entries.ts';
import { audit } from '../../store/ledger/audit.ts';
import { getRun } from '../../store/ledger/runs.ts';
import type { ActionContext } from '../context.ts';
import { openOfficeKey } from '../office-settings.ts';

export const DOWNLOADED = 'downloaded';

export interface Download {
  readonly name: string;
  /** After the last byte, this throws if the bytes were not those of the archived file. */
  readonly content: AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;
}

/**
 * Returns one of a run's files. It reads the archive, because other people can change what is in a
 * delivery folder.
 */
export async function downloadFile(
  context: ActionContext,
  runId: string,
  part: number,
): Promise<Download> {
  const { ledger, caller } = context;
  const actor = await caller.nameAs('clerk');
  const { finalAt } = await getRun(ledger, runId);
  const archive = archiveOf(context, await openOfficeKey(context));
  const entry = (await archiveEntries(ledger, runId)).find(
    ({ manifestName }) => manifestName === 'manifest.json',
  );
  const file = entry && finalAt && (await readManifest(archive, entry)).files[part - 1];
  if (!file) throw new Problem(`${runId} has no such file in the archive.`);

  async function* content(
    { name }: Part,
    pieces: AsyncIterable<Uint8Array>,
  ): AsyncGenerator<Uint8Array> {
    let isAudited = false;
    for await (const piece of pieces) {
      // Only once the file has opened, and before any of it leaves.
      if (!isAudited) await audit(ledger, { runId, actor, event: DOWNLOADED, detail: name });
      isAudited = true;
      yield piece;
    }
  }
  return { name: file.name, content: content(file, withdraw(archive, runId, file)) };
}
