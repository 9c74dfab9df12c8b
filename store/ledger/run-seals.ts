import type { EndState, Run } from '../../domain/runs/run.ts';
import type { SealedColumns } from '../integrity/sealed-columns.ts';

const aboutRun = (name: string, what: string, fields: SealedColumns['fields']): SealedColumns => ({
  name,
  table: 'runs',
  key: { id: 'id' },
  fields,
  describe: (id) => `${what} ${id}`,
});

export const RUN = aboutRun('run', 'The run', {
  workflowId: 'workflow_id',
  kind: 'kind',
  period: 'period',
  startedBy: 'started_by',
  startedAt: 'started_at',
  approvalsNeeded: 'approvals_needed',
});

/**
 * The worker's signature on the selection covers these columns too. But if someone clears both them
 * and the signature, only the seal chain shows it.
 */
export const SELECTION: SealedColumns = {
  ...aboutRun('selection', 'The selection of', { batchId: 'batch_id', summary: 'summary' }),
  holds: ({ summary }) => summary !== null,
};

export const VERDICT: SealedColumns = {
  ...aboutRun('verdict', 'The verdict on', { verdict: 'verdict' }),
  holds: ({ verdict }) => verdict !== null,
};

export const MADE_FINAL: SealedColumns = {
  ...aboutRun('recorded', 'The place in history of', { finalAt: 'recorded_at' }),
  holds: ({ finalAt }) => finalAt !== null,
};

const END_STATES: readonly unknown[] = ['completed', 'rejected', 'expired', 'cancelled'];

export function isEndState(state: unknown): boolean {
  return END_STATES.includes(state);
}

/** A final run has delivered its file, so it counts as completed no matter what stops it. */
export function endStateOf(run: Pick<Run, 'finalAt' | 'verdict'>, wanted: EndState): EndState {
  if (run.finalAt) return 'completed';
  return run.verdict === 'rejected' || run.verdict === 'expired' ? run.verdict : wanted;
}

export const ENDING: SealedColumns = {
  ...aboutRun('ending', 'The end of', {
    state: 'state',
    endedAt: 'ended_at',
    endNote: 'end_note',
    finalAt: 'recorded_at',
  }),
  context: { verdict: 'verdict' },
  // MySQL ignores trailing spaces when it compares text, so "completed " must count as ended too.
  holds: ({ state, endedAt }) => endedAt !== null || isEndState(String(state).trimEnd()),
  // Another machine can only cancel. Any other ending must follow from what the worker has sealed.
  mayComeUnsigned: (row) =>
    row.endedAt !== null &&
    row.state === endStateOf(row as Pick<Run, 'finalAt' | 'verdict'>, 'cancelled'),
};

export const PURGE: SealedColumns = {
  ...aboutRun('purge', 'The purge of', { purgedAt: 'purged_at' }),
  holds: ({ purgedAt }) => purgedAt !== null,
};

export const RUN_SEALED_COLUMNS = [RUN, SELECTION, VERDICT, MADE_FINAL, ENDING, PURGE];
