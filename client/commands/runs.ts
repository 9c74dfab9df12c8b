import { runsBlocks } from '../../documents/runs/list.ts';
import { listRuns } from '../../office/runs/status.ts';
import { Session } from '../session.ts';
import type { CommonOptions, Result } from '../terminal/result.ts';

export async function run(
  session: Session,
  options: CommonOptions & { readonly all?: boolean },
): Promise<Result> {
  const context = await session.context(options);
  const runs = await listRuns(context);
  return { json: runs, text: runsBlocks(runs, context.settings.timeZone, options.all) };
}
