import { ApplicationFailure, CancelledFailure, Context } from '@temporalio/activity';
import { asProblem } from '../domain/problem.ts';
import { RUN_ENDED } from '../domain/runs/run.ts';
import { RunEnded } from '../store/ledger/fence.ts';
import type { Services } from './services.ts';

const HEARTBEAT_EVERY_MS = 250;

type Implementations = Record<string, (services: Services, ...args: never[]) => Promise<unknown>>;

export type Activities<Given extends Implementations> = {
  [Name in keyof Given]: Given[Name] extends (
    services: Services,
    ...args: infer Args
  ) => infer Result
    ? (...args: Args) => Result
    : never;
};

/**
 * Turns plain functions into activities that heartbeat. If one fails, its error is rebuilt without
 * the stack or the cause, because Temporal stores those as plain text and a library's error may
 * quote an SSN.
 */
export function asActivities<Given extends Implementations>(
  services: () => Services,
  implementations: Given,
  { neverGiveUp = false } = {},
): Activities<Given> {
  const entries = Object.entries(implementations).map(([name, implementation]) => [
    name,
    async (...args: never[]) => {
      const context = Context.current();
      const heartbeats = setInterval(() => context.heartbeat(), HEARTBEAT_EVERY_MS);
      try {
        return await implementation(services(), ...args);
      } catch (error) {
        throw asFailure(error, neverGiveUp);
      } finally {
        clearInterval(heartbeats);
      }
    },
  ]);
  return Object.fromEntries(entries) as Activities<Given>;
}

function asFailure(error: unknown, neverGiveUp: boolean): Error {
  if (error instanceof CancelledFailure) return error;
  const problem = asProblem(error);
  const ended = problem instanceof RunEnded;
  const failure = ApplicationFailure.create({
    message: problem.fullText,
    details: [problem.toData()],
    type: ended ? RUN_ENDED : 'Problem',
    nonRetryable: ended || !(problem.transient || neverGiveUp),
  });
  failure.stack = '';
  return failure;
}

export function workflowId(): string {
  return Context.current().info.workflowExecution?.workflowId ?? '';
}

/**
 * Returns a key that is the same for every attempt at the current activity, and differs from that
 * of any other activity.
 */
export function activityKey(): string {
  const { workflowExecution, activityId } = Context.current().info;
  return `${workflowExecution?.runId}.${activityId}`;
}
