import { randomBytes } from 'node:crypto';
import { Problem } from '../domain/problem.ts';
import { isClosed } from '../store/temporal/statuses.ts';
import type { Answered } from '../workflows/definitions.ts';
import type * as workflows from '../workflows/index.ts';
import type { ActionContext } from './context.ts';
import { awaitAnswer } from './waiting.ts';

export interface WorkerRequest {
  readonly workflowType: keyof typeof workflows;
  readonly title: string;
}

export function newRequestId({ workflowType }: WorkerRequest): string {
  return `${workflowType}-${randomBytes(6).toString('hex')}`;
}

/** Starts the worker request's workflow, and waits for its answer. */
export async function askWorker<T>(
  context: ActionContext,
  request: WorkerRequest,
  args: readonly unknown[],
  workflowId = newRequestId(request),
): Promise<T> {
  const temporal = await context.temporal();
  const handle = await temporal.call((client) =>
    client.workflow.start(request.workflowType, {
      workflowId,
      taskQueue: context.settings.temporal.taskQueue,
      staticSummary: request.title,
      args: [...args],
    }),
  );
  const hasClosed = async (): Promise<true | undefined> =>
    isClosed((await temporal.call(() => handle.describe())).status.name) || undefined;
  await awaitAnswer(
    context,
    'Give the command again when there is one; that is always safe.',
    hasClosed,
    Infinity,
  );
  const answer = await temporal.call(() => handle.result() as Promise<Answered<T>>);
  if ('failure' in answer) throw Problem.from(answer.problem, answer.failure);
  return answer.value;
}
