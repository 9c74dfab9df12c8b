import type { ActionContext } from './context.ts';
import { learnWorkersKey } from './integrity/workers-key.ts';

/** Leaves `content` in the ledger for the workflow, and takes it back if `work` fails. */
export async function withHandover<T>(
  context: ActionContext,
  workflowId: string,
  content: Buffer | undefined,
  work: () => Promise<T>,
): Promise<T> {
  if (!content) return work();
  // Loaded late, because most starts have no file and the encryption library is slow to load.
  const { discardHandover, handOver } = await import('../store/ledger/handovers.ts');
  const { ledger } = context;
  await learnWorkersKey(context);
  try {
    await handOver(ledger, workflowId, content);
    return await work();
  } catch (error) {
    await discardHandover(ledger, workflowId).catch(() => undefined);
    throw error;
  }
}
