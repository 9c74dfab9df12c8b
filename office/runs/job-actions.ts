import type { Browsable } from '../../domain/long-list.ts';
import type { RunWithBatch } from '../../domain/runs/run.ts';
import type { Sql } from '../../store/mysql/pool.ts';
import type { ListPart } from '../open-items/part.ts';

/** What each job must provide to the actions that all jobs share. */
export interface JobActions {
  /** What it adds to the list of what needs doing, beyond what every run adds. */
  readonly listParts?: readonly ListPart[];
  /** All that a reviewer is shown of a run. */
  review(sql: Sql, run: RunWithBatch): Promise<object>;
  /**
   * The review's lists, to be read a page at a time. The keys are the names that the job's views
   * give the lists.
   */
  lists(sql: Sql, run: RunWithBatch): Readonly<Record<string, Browsable>>;
}
