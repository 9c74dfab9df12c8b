import { resolve } from 'node:path';
import { restoredBlocks, restorePlanBlocks, type RestorePlan } from '../../documents/backup.ts';
import { localTimeZone } from '../../domain/calendar.ts';
import { findingsProblem } from '../../domain/integrity.ts';
import { UsageProblem } from '../../domain/problem.ts';
import { restoreBackup } from '../../office/backup/restore.ts';
import type { Session } from '../session.ts';
import type { CommonOptions, Result } from '../terminal/result.ts';

interface Options extends CommonOptions {
  readonly key: string;
  readonly database?: string;
  readonly yes?: boolean;
}

export async function run(session: Session, file: string, options: Options): Promise<Result> {
  // Otherwise the error for a missing file would print the key.
  if (options.key.includes('AGE-SECRET-KEY-'))
    throw new UsageProblem("--key takes the path of the data key's file, not the key itself.", {
      next: "Give the file's path, and remove that command from your shell's history.",
    });
  const confirm = (plan: RestorePlan): Promise<void> =>
    session.terminal.requireConsent(restorePlanBlocks(plan, localTimeZone()), 'Restore it?');
  const restored = await restoreBackup(session, session.caller(options), {
    file: resolve(file),
    keyPath: resolve(options.key),
    databaseUrl: options.database,
    confirm: options.yes ? undefined : confirm,
  });
  return {
    json: restored,
    text: restoredBlocks(restored, session.settings.timeZone),
    problem: findingsProblem(restored.check),
  };
}
