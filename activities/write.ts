import { deliver } from './deliver.ts';
import { openFrozenBatch } from './frozen-batch.ts';
import { asStep } from './step.ts';

/** Writes the frozen batch to the outbox, provided that it is what was approved. */
export const writeFiles = asStep('write', async (attempt, digest: string): Promise<void> => {
  const folder = { name: 'outbox', path: attempt.settings.outbox };
  await deliver(attempt, folder, await openFrozenBatch(attempt, digest));
});
