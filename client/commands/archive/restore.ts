import { restoredFiles } from '../../../documents/archive.ts';
import { restoreArchive } from '../../../office/archive/restore.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  runId: string,
  options: CommonOptions & { readonly out: string; readonly results?: boolean },
): Promise<Result> {
  const context = await session.context(options);
  const files = await restoreArchive(context, runId, options);
  return { json: { run: runId, files }, text: restoredFiles(files) };
}
