import type { Browsing, ListPage } from '../../domain/long-list.ts';
import { type Run, withBatch } from '../../domain/runs/run.ts';
import { actionsOf } from '../jobs.ts';
import type { ActionContext } from '../context.ts';
import { runToShow } from './current-run.ts';

export interface Review {
  readonly run: Run;
  /** The job's own figures and lists. */
  readonly content: object;
}

export async function reviewRun(context: ActionContext, runId: string): Promise<Review> {
  const run = await runToShow(context, runId);
  return { run, content: await actionsOf(run).review(context.ledger, withBatch(run)) };
}

export async function browseReview(
  { ledger }: ActionContext,
  run: Run,
  list: string,
  browsing: Browsing,
): Promise<ListPage<unknown>> {
  const lists = actionsOf(run).lists(ledger, withBatch(run));
  return (await lists[list]?.(browsing)) ?? { items: [], next: null };
}
