import { archiveFindings } from '../../../documents/archive.ts';
import { Problem } from '../../../domain/problem.ts';
import { verifyArchive } from '../../../office/archive/verify.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  runId: string | undefined,
  options: CommonOptions,
): Promise<Result> {
  const context = await session.context(options);
  const files = await verifyArchive(context, runId);
  const damaged = [...new Set(files.flatMap((each) => (each.fault ? each.run : [])))].join(', ');
  const problem = new Problem(`The archive of ${damaged} is damaged.`, {
    next: 'Restore it from a backup of the archive.',
  });
  return {
    json: { ok: !damaged, files },
    text: archiveFindings(files),
    problem: damaged ? problem : undefined,
  };
}
