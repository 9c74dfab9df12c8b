import type { ResultsImported } from '../../domain/verification/results/reconciliation.ts';
import type { Temporal } from './connect.ts';

/** The imports of results that Temporal still remembers. It forgets a workflow some days after it ends. */
export async function pastResultsImports(
  temporal: Temporal,
  taskQueue: string,
): Promise<ResultsImported[]> {
  const imports: ResultsImported[] = [];
  for await (const { workflowId, runId } of temporal.client.workflow.list({
    query: `TaskQueue = ${JSON.stringify(taskQueue)} AND WorkflowType = 'resultsImport' AND ExecutionStatus = 'Completed'`,
  })) {
    const answer = (await temporal.call((client) =>
      client.workflow.getHandle(workflowId, runId).result(),
    )) as { readonly value?: ResultsImported };
    if (answer.value) imports.push(answer.value);
  }
  return imports;
}
