import { CancellationScope } from '@temporalio/workflow';
import type { ResultsImported } from '../../domain/verification/results/reconciliation.ts';
import { bookkeeping, onRequest } from '../activities.ts';
import type { Answered } from '../definitions.ts';
import { bestEffort, orFailure } from '../failures.ts';
import { wakeFollowUp } from './follow-up.ts';

export interface ResultsRequest {
  /** The run that the clerk named, if any. */
  readonly run?: string;
  readonly actor: string;
}

/**
 * Imports the results file that the command has handed over through the ledger. It does not park:
 * someone is waiting for it, and can simply import the file again.
 */
export async function resultsImport({
  run,
  actor,
}: ResultsRequest): Promise<Answered<ResultsImported>> {
  try {
    return await orFailure(async () => {
      const { reconciliation, runWorkflowId, isNews } = await onRequest(
        'Find the run that the results answer',
      ).identifyResults(run);
      if (isNews)
        await onRequest('Archive the results, and keep the cases').recordResults(
          { run: reconciliation.run, part: reconciliation.part },
          actor,
        );
      await wakeFollowUp(reconciliation.run, runWorkflowId);
      const emailed =
        isNews &&
        (await bestEffort(onRequest('Email the results').announceResults(reconciliation)));
      return { ...reconciliation, alreadyImported: !isNews, emailed };
    });
  } finally {
    await CancellationScope.nonCancellable(() =>
      bookkeeping('Discard the file that was handed over').discardHandedFile(),
    );
  }
}
