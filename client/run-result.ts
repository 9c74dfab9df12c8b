import { alert, paragraph } from '../documents/blocks.ts';
import { whatNext } from '../documents/jobs.ts';
import { statusBlocks } from '../documents/runs/status.ts';
import { Problem } from '../domain/problem.ts';
import { STEPS, type Run, type StepName } from '../domain/runs/run.ts';
import type { RunStatus } from '../domain/runs/status.ts';
import type { ActionContext } from '../office/context.ts';
import { statusOf } from '../office/runs/status.ts';
import { followRun, hasWorker } from '../office/waiting.ts';
import { Session } from './session.ts';
import type { Result } from './terminal/result.ts';
import { Terminal } from './terminal/terminal.ts';

/**
 * Reports the run's status. With `wait`, it first waits until the run needs a person or has ended.
 */
export async function runResult(
  { terminal }: Session,
  context: ActionContext,
  from: Run,
  { wait = false },
): Promise<Result & { readonly json: RunStatus }> {
  const run = wait ? await followRun(context, from.id, stepReporter(terminal)) : from;
  const status = await statusOf(context, run);
  const isStalled = !run.endedAt && !(await hasWorker(context));
  const stalled = alert(
    'No worker is running, so this run cannot move. Start one with `ssnv worker`.',
  );
  return {
    json: status,
    text: [
      ...(isStalled ? [stalled] : []),
      ...statusBlocks(status, context.settings.timeZone),
      ...whatNext(run),
    ],
    problem:
      wait && run.failure
        ? new Problem(`${run.id} is parked at the step "${run.failure.step}".`)
        : undefined,
  };
}

function stepReporter(terminal: Terminal): (run: Run) => void {
  let shown: StepName | null = null;
  return ({ step, progress }) => {
    if (!step) return;
    const { doing } = STEPS[step];
    if (step !== shown) {
      terminal.endProgress();
      if (!terminal.isWatched) terminal.tell([paragraph(`${doing}...`)]);
      shown = step;
    }
    if (progress || terminal.isWatched)
      terminal.progress(doing, progress?.done ?? 0, progress?.total ?? 1);
  };
}
