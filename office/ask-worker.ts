import { randomBytes } from 'node:crypto';
import { Problem } from '../domain/problem.ts';
import { isClosed } from '../store/temporal/statuses.ts';
import type { Answered } from '../workflows/definitions.ts';
import type * as workflows from '../workflows/index.ts';
import type { Office } from './office.ts';
import { awaitAnswer } from './waiting.ts';

export interface Errand {
  readonly workflowType: keyof typeof workflows;
  readonly title: string;
}

export function newErrandId({ workflowType }: Errand): string {
  return `${workflowType}-${randomBytes(6).toString('hex')}`;
}

/** Starts the errand's workflow, and waits for its answer. */
export async function askWorker<T>(
  office: Office,
  errand: Errand,
  args: readonly unknown[],
  workflowId = newErrandId(errand),
): Promise<T> {
  const temporal = await office.temporal();
  const handle = await temporal.call((client) =>
    client.workflow.start(errand.workflowType, {
      workflowId,
      taskQueue: office.settings.temporal.taskQueue,
      staticSummary: errand.title,
      args: [...args],
    }),
  );
  const hasClosed = async (): Promise<true | undefined> =>
    isClosed((await temporal.call(() => handle.describe())).status.name) || undefined;
  await awaitAnswer(
    office,
    'Give the command again when there is one; that is always safe.',
    hasClosed,
    Infinity,
  );
  const answer = await temporal.call(() => handle.result() as Promise<Answered<T>>);
  if ('failure' in answer) throw Problem.from(answer.problem, answer.failure);
  return answer.value;
}
