import { setTimeout as sleep } from 'node:timers/promises';
import { CHECK_SETUP, opsCommand } from '../domain/actions.ts';
import { Problem } from '../domain/problem.ts';
import type { Run } from '../domain/runs/run.ts';
import { say } from '../domain/wording.ts';
import { getRun } from '../store/ledger/runs.ts';
import { runningWorkers } from '../store/ledger/workers.ts';
import type { ActionContext } from './context.ts';
import { checkedWithTemporal } from './runs/current-run.ts';

const POLL_EVERY_MS = 50;
/** On a small machine, frequent polls take a tenth of a long step's time. */
const LONG_STEP_PAUSE_MS = 250;
const CHECK_SERVERS_EVERY_MS = 1000;
const ANSWER_PATIENCE_MS = 30_000;

export async function hasWorker({
  settings,
  ledger,
}: Pick<ActionContext, 'settings' | 'ledger'>): Promise<boolean> {
  return (await runningWorkers(ledger, settings.temporal.taskQueue)).length > 0;
}

export async function requireWorker(
  context: Pick<ActionContext, 'settings' | 'ledger'>,
  consequence = 'Nothing was changed.',
): Promise<void> {
  if (await hasWorker(context)) return;
  const { taskQueue } = context.settings.temporal;
  throw new Problem(`No worker is running on the task queue "${taskQueue}". ${consequence}`, {
    next: say`Start one with \`${opsCommand('worker')}\` (in a sandbox, \`${opsCommand('up')}\`).`,
  });
}

export async function requireNoWorker({
  settings,
  ledger,
}: Pick<ActionContext, 'settings' | 'ledger'>): Promise<void> {
  const running = await runningWorkers(ledger, settings.temporal.taskQueue);
  if (running.length > 0)
    throw new Problem(`A worker is running: ${running.join(', ')}.`, {
      next: 'Stop every worker, and give this command again.',
    });
}

/** Polls for the worker's answer to a request. `consequence` says what it means if none comes. */
export async function awaitAnswer<T>(
  context: ActionContext,
  consequence: string,
  look: () => Promise<T | undefined>,
  patienceMs = ANSWER_PATIENCE_MS,
): Promise<T> {
  const deadline = Date.now() + patienceMs;
  let checkAt = Date.now() + CHECK_SERVERS_EVERY_MS;
  while (Date.now() < deadline) {
    const answer = await look();
    if (answer !== undefined) return answer;
    if (Date.now() > checkAt) {
      await requireWorker(context, consequence);
      checkAt = Date.now() + CHECK_SERVERS_EVERY_MS;
    }
    await sleep(POLL_EVERY_MS);
  }
  throw new Problem(`No worker has answered. ${consequence}`, {
    next: say`Check the worker's log, and run: ${CHECK_SETUP}`,
  });
}

/** Waits for the run to satisfy `isThere`, or to end. */
export function awaitRun(
  context: ActionContext,
  id: string,
  consequence: string,
  isThere: (run: Run) => boolean,
  patienceMs?: number,
): Promise<Run> {
  let checkAt = Date.now() + CHECK_SERVERS_EVERY_MS;
  const look = async (): Promise<Run | undefined> => {
    let run = await getRun(context.ledger, id);
    if (Date.now() > checkAt) {
      run = await checkedWithTemporal(context, run);
      checkAt = Date.now() + CHECK_SERVERS_EVERY_MS;
    }
    if (run.endedAt || isThere(run)) return run;
    if (hasFarToGo(run)) await sleep(LONG_STEP_PAUSE_MS);
    return undefined;
  };
  return awaitAnswer(context, consequence, look, patienceMs);
}

/** A step first reports its progress after half a second, so a short one is never waited for. */
function hasFarToGo({ progress }: Run): boolean {
  return progress !== null && progress.done < progress.total * 0.8;
}

/** Waits until the run needs a person or ends. `see` is shown each state on the way. */
export function followRun(
  context: ActionContext,
  id: string,
  see?: (run: Run) => void,
): Promise<Run> {
  const needsPerson = (run: Run): boolean => {
    if (run.state === 'awaiting-approval' || run.state === 'needs-attention') return true;
    see?.(run);
    return false;
  };
  return awaitRun(context, id, `${id} will go on when there is one.`, needsPerson, Infinity);
}
