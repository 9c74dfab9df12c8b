import { opsCommand } from '../../domain/actions.ts';
import { asProblem, Problem } from '../../domain/problem.ts';
import type { Run } from '../../domain/runs/run.ts';
import { onTerminal, say, type Wording } from '../../domain/wording.ts';
import { checkedRuns, getRun } from '../../store/ledger/runs.ts';
import { isWatched } from '../../store/ledger/workers.ts';
import type { ActionContext } from '../context.ts';

const WARNINGS: Readonly<Record<string, (run: Run) => Wording>> = {
  ELSEWHERE: ({ id }) => [
    `${id} was started on another Temporal server or namespace. `,
    onTerminal(
      say`Check the settings under temporal. If that Temporal is gone for good, run: ${{ do: 'cancel', run: id }}`,
      'Tell ops.',
    ),
  ],
  PAUSED: ({ id, workflowId }) =>
    `${id} is paused in Temporal, and will not move until ops run: temporal workflow unpause --workflow-id ${workflowId}`,
};

export async function currentRun(context: ActionContext, id: string): Promise<Run> {
  return checkedWithTemporal(context, await getRun(context.ledger, id));
}

/**
 * Like `currentRun`, for a command that is about to signal the run. It throws if the run is live but
 * this Temporal does not have it. `consequence` says what was therefore not done.
 */
export async function runToSignal(
  context: ActionContext,
  id: string,
  consequence: string,
): Promise<Run> {
  const run = await getRun(context.ledger, id);
  if (run.endedAt) return run;
  const { workflowStatus } = await import('../../store/temporal/lost-runs.ts');
  if ((await workflowStatus(await context.temporal(), run)) === 'ELSEWHERE')
    throw lostRunProblem(id, consequence);
  return checkedWithTemporal(context, run);
}

export function lostRunProblem(id: string, consequence: string): Problem {
  return new Problem(
    `${id} cannot go on: Temporal, the server that runs it, no longer knows it. ${consequence}`,
    {
      next: onTerminal(
        say`Have ops check the settings under temporal. If Temporal's data is lost, start the run again after: ${{ do: 'cancel', run: id }}`,
        'Ask ops to cancel the run and start it again.',
      ),
    },
  );
}

/**
 * The ledger cannot know that a workflow was terminated, so a live run is checked with Temporal.
 */
export async function checkedWithTemporal(context: ActionContext, run: Run): Promise<Run> {
  if (run.endedAt) return run;
  const { endIfLost, workflowStatus } = await import('../../store/temporal/lost-runs.ts');
  const status = await workflowStatus(await context.temporal(), run);
  if (status === 'COMPLETED') return afterCompletion(context, run.id);
  const warning = WARNINGS[status]?.(run);
  if (warning !== undefined) context.caller.warn(warning);
  return endIfLost(context.ledger, run, status);
}

/**
 * A workflow ends its run before it completes. A run that is still live therefore comes from a dump,
 * and must stay live so that `ssnv recover` can complete it from its archive.
 */
async function afterCompletion({ ledger, caller }: ActionContext, id: string): Promise<Run> {
  const run = await getRun(ledger, id);
  if (!run.endedAt)
    caller.warn(
      say`${id} has already ended in Temporal, so the ledger is out of date. If it was loaded from a dump, ops must run: ${opsCommand('recover')}`,
    );
  return run;
}

/**
 * For commands that only show runs. If Temporal is down, it returns the runs as the ledger has them
 * rather than failing.
 */
export async function bestKnown(context: ActionContext, runs: readonly Run[]): Promise<Run[]> {
  try {
    return await Promise.all(runs.map((run) => checkedWithTemporal(context, run)));
  } catch (error) {
    context.caller.warn(`${asProblem(error).fullText}\nShowing what the ledger last recorded.`);
    return [...runs];
  }
}

/**
 * Returns a run for display. If a worker is watching the run, the ledger is already up to date, so
 * this skips loading Temporal's client, which is slow.
 */
export async function runToShow(context: ActionContext, id: string): Promise<Run> {
  const { ledger } = context;
  const watched = await isWatched(ledger, id);
  const run = await getRun(ledger, id);
  await checkedRuns(ledger, [run]);
  return watched ? run : ((await bestKnown(context, [run]))[0] ?? run);
}
