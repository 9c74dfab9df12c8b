import { paragraph } from '../../documents/blocks.ts';
import { Problem } from '../../domain/problem.ts';
import { cancelRun } from '../../office/runs/cancel.ts';
import { runResult } from '../run-result.ts';
import { Session } from '../session.ts';
import type { WaitOptions, Result } from '../terminal/result.ts';

export async function run(
  session: Session,
  runId: string,
  // It accepts --wait, but always waits for the run to end.
  options: WaitOptions & { readonly reason?: string },
): Promise<Result> {
  const context = await session.context(options);
  const { run: ended, fileWasOut } = await cancelRun(context, runId, options.reason);
  const result = await runResult(session, context, ended, {});
  if (ended.state === 'cancelled') return result;
  if (!fileWasOut)
    return {
      ...result,
      problem: new Problem(`The cancellation came too late: ${runId} is ${ended.state}.`),
    };
  const note =
    'Its file was already out, so it counts as completed. Staff may not have been emailed.';
  return { ...result, text: [paragraph(note), ...result.text] };
}
