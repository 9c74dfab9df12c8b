import { askWorker, newErrandId, type Errand } from './ask-worker.ts';
import { withHandover } from './handover.ts';
import type { Office } from './office.ts';
import { requireWorker } from './waiting.ts';

/** Has the worker do something short that needs the data key, and waits for its answer. */
export async function runErrand<T>(
  office: Office,
  errand: Errand,
  args: readonly unknown[],
  file?: Buffer,
): Promise<T> {
  return (await errandOutcome<T>(office, errand, args, file)).value;
}

export async function errandOutcome<T>(
  office: Office,
  errand: Errand,
  args: readonly unknown[],
  file?: Buffer,
): Promise<{ value: T; workflowId: string }> {
  // An unreachable Temporal is reported first, because it also stops the workers.
  await office.temporal();
  await requireWorker(office);
  const workflowId = newErrandId(errand);
  const value = await withHandover(office, workflowId, file, () =>
    askWorker<T>(office, errand, args, workflowId),
  );
  return { value, workflowId };
}
