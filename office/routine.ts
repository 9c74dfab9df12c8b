import type { Settings } from '../domain/settings/settings.ts';
import type { Sql } from '../store/mysql/pool.ts';
import type { Temporal } from '../store/temporal/connect.ts';

/** A short workflow that the worker starts by itself whenever it is due. */
export interface Routine {
  readonly workflowType: string;
  readonly title: string;
  every(settings: Settings): number;
  isDue(sql: Sql, settings: Settings, temporal: Temporal): Promise<boolean>;
}
