import { backupBlocks } from '../../documents/backup.ts';
import { incompleteProblem, makeBackup } from '../../office/backup/make.ts';
import type { Session } from '../session.ts';
import type { CommonOptions, Result } from '../terminal/result.ts';

export async function run(
  session: Session,
  options: CommonOptions & { readonly out: string },
): Promise<Result> {
  // A timer's backup is nobody's doing, even in a home that holds one person's key.
  const isUnattended = options.as === undefined && !session.terminal.canAsk;
  const backup = await makeBackup(await session.context(options), options.out, { isUnattended });
  return { json: backup, text: backupBlocks(backup), problem: incompleteProblem(backup) };
}
