import { askWorker, newRequestId, type WorkerRequest } from './ask-worker.ts';
import { withHandover } from './handover.ts';
import type { ActionContext } from './context.ts';
import { requireWorker } from './waiting.ts';

/** Has the worker do something short that needs the data key, and waits for its answer. */
export async function requestFromWorker<T>(
  context: ActionContext,
  request: WorkerRequest,
  args: readonly unknown[],
  file?: Buffer,
): Promise<T> {
  return (await workersAnswer<T>(context, request, args, file)).value;
}

export async function workersAnswer<T>(
  context: ActionContext,
  request: WorkerRequest,
  args: readonly unknown[],
  file?: Buffer,
): Promise<{ value: T; workflowId: string }> {
  // An unreachable Temporal is reported first, because it also stops the workers.
  await context.temporal();
  await requireWorker(context);
  const workflowId = newRequestId(request);
  const value = await withHandover(context, workflowId, file, () =>
    askWorker<T>(context, request, args, workflowId),
  );
  return { value, workflowId };
}
