import { backupBlocks } from '../../documents/backup.ts';
import { incompleteProblem, makeBackup } from '../../office/backup/make.ts';
import type { Session } from '../session.ts';
import type { CommonOptions, Result } from '../terminal/result.ts';

export async function run(
  session: Session,
  options: CommonOptions & { readonly out: string },
): Promise<Result> {
  const backup = await makeBackup(await session.context(options), options.out);
  return { json: backup, text: backupBlocks(backup), problem: incompleteProblem(backup) };
}
