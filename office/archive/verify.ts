import { asProblem } from '../../domain/problem.ts';
import {
  readManifest,
  verifyFile,
  type Archive,
  type ArchiveEntry,
} from '../../store/files/archive.ts';
import { archiveOf } from '../../store/home/data-key.ts';
import { archiveEntries } from '../../store/ledger/archive-entries.ts';
import { getRun } from '../../store/ledger/runs.ts';
import type { ActionContext } from '../context.ts';
import { openOfficeKey } from '../office-settings.ts';

export interface Finding {
  readonly run: string;
  readonly file: string;
  readonly fault: string | null;
}

/** Decrypts each archived file, and compares it with the ledger. */
export async function verifyArchive(context: ActionContext, runId?: string): Promise<Finding[]> {
  const { ledger } = context;
  if (runId !== undefined) await getRun(ledger, runId);
  const archive = archiveOf(context, await openOfficeKey(context));
  const files: Finding[] = [];
  for (const entry of await archiveEntries(ledger, runId))
    files.push(...(await examine(archive, entry)));
  return files;
}

async function examine(archive: Archive, entry: ArchiveEntry): Promise<Finding[]> {
  const faultOf = (error: unknown): string => asProblem(error).message;
  try {
    const findings: Finding[] = [];
    for (const file of (await readManifest(archive, entry)).files) {
      const fault = await verifyFile(archive, entry.runId, file).then(() => null, faultOf);
      findings.push({ run: entry.runId, file: file.name, fault });
    }
    return findings;
  } catch (error) {
    return [{ run: entry.runId, file: entry.manifestName, fault: faultOf(error) }];
  }
}
