import type { Browsing, ListPage } from '../../domain/long-list.ts';
import { type Run, summaryOf, withBatch } from '../../domain/runs/run.ts';
import { laterAlerts } from '../../store/ledger/later-alerts.ts';
import { actionsOf } from '../jobs.ts';
import type { ActionContext } from '../context.ts';
import { runToShow } from './current-run.ts';

export interface Review {
  readonly run: Run;
  /** The job's own figures and lists. */
  readonly content: object;
}

export async function reviewRun(context: ActionContext, runId: string): Promise<Review> {
  const { ledger } = context;
  const run = await runToShow(context, runId);
  const content = await actionsOf(run).review(ledger, withBatch(run));
  const summary = summaryOf(run);
  const alerts = [...(await laterAlerts(ledger, run)), ...summary.alerts];
  return { run: { ...run, summary: { ...summary, alerts } }, content };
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
