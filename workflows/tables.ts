import type { RunOutcome, StartRequest } from './definitions.ts';
import { approvalGate } from './runs/approval-gate.ts';
import { withRun } from './runs/run.ts';

/**
 * Applies the transactions that the command has handed over to the control tables, once approved.
 */
export async function controlTables({
  input,
  signed,
}: StartRequest & { readonly input: string }): Promise<RunOutcome> {
  return withRun({ kind: 'tables', input, signed }, async (run) => {
    const awaitApproval = approvalGate(run);

    const digest = await run.step('select', (steps) => steps.selectTableChanges(run.id, input));
    if (digest === null) return 'completed';

    const verdict = await awaitApproval(digest);
    if (verdict !== 'approved') return verdict;

    await run.step('archive', (steps) => steps.archiveFiles(run.id, digest));
    if (!(await run.step('apply', (steps) => steps.applyTableChanges(run.id)))) return 'cancelled';
    await run.step('notify', (steps) => steps.announceCompleted(run.id));
    return 'completed';
  });
}
