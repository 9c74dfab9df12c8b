import type { SealedColumns } from '../integrity/sealed-columns.ts';

/**
 * These never come unsigned. A command without the data key changes only Temporal, and the worker
 * copies the change from there. So a database account alone cannot add, pause or remove a schedule.
 */
export const SCHEDULE: SealedColumns = {
  name: 'schedule',
  table: 'schedules',
  key: { kind: 'kind' },
  fields: {
    timing: 'timing',
    pausedAt: 'paused_at',
    createdAt: 'created_at',
    removedAt: 'removed_at',
  },
  describe: (kind) => `The schedule "${kind}"`,
};
