import type { Browsable } from '../../domain/long-list.ts';
import type { RunWithBatch } from '../../domain/runs/run.ts';
import type { Sql } from '../../store/mysql/pool.ts';

/** What the shared actions ask of one job. */
export interface JobActions {
  /** All that a reviewer is shown of a run. */
  review(sql: Sql, run: RunWithBatch): Promise<object>;
  /** The same a page at a time, by the names that the job's views give its lists. */
  lists(sql: Sql, run: RunWithBatch): Readonly<Record<string, Browsable>>;
}
