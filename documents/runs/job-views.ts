import type { DeliveredFile } from '../../domain/runs/delivered-file.ts';
import type { Run } from '../../domain/runs/run.ts';
import type { RunStatus } from '../../domain/runs/status.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import type { Block, Cell } from '../blocks.ts';
import type { Report } from '../report.ts';

/** How the shared pages and emails show one job's runs. */
export interface JobViews<Review extends object = object> {
  /**
   * What the progress bar calls a completed run, such as "Files ready". Null if the job's desk has
   * later steps that take its place.
   */
  readonly completedStep: string | null;
  /** What an approver reads before deciding. */
  totals(run: Run): Block[];
  /** Further details for the run's page. Unlike the totals, they are never emailed. */
  overview?(run: Run): readonly Block[];
  /**
   * Builds the review. The `review` argument comes from the same job's `review` function in
   * office/.
   */
  review(run: Run, review: Review, settings: Settings): Report;
  /** The review's lists, for a page that shows one at a time. The first is the main one. */
  lists(run: Run): readonly ListView[];
  status(status: RunStatus): JobStatus;
  /** What staff do with a completed run's files, unless the job has an email and a page of its own for that. */
  whatNext?(run: Run): readonly Block[];
}

export interface JobStatus {
  readonly facts: readonly (readonly [label: string, value: string | null])[];
  /** A few words on what a completed run is still waiting for. */
  readonly pending?: string;
  /** Said in place of "there was nothing to send", if a run without a file cannot be sure of that. */
  readonly whyEmpty?: string;
  readonly details: readonly Block[];
  stageOf(file: DeliveredFile): string;
  /** What is left to do once the run has completed. */
  readonly afterwards: readonly Block[];
}

export interface ListView<Item = unknown> {
  readonly name: string;
  readonly title: string;
  readonly total: number;
  readonly head: readonly string[];
  rowOf(item: Item): readonly Cell[];
}
