import type { EndState, Run } from '../../domain/runs/run.ts';
import type { Fact } from '../record/fact.ts';

const aboutRun = (name: string, what: string, fields: Fact['fields']): Fact => ({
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

/** The run's own signature covers this too, but only the chain shows if both are removed. */
export const SELECTION: Fact = {
  ...aboutRun('selection', 'The selection of', { batchId: 'batch_id', summary: 'summary' }),
  holds: ({ summary }) => summary !== null,
};

export const VERDICT: Fact = {
  ...aboutRun('verdict', 'The verdict on', { verdict: 'verdict' }),
  holds: ({ verdict }) => verdict !== null,
};

export const RECORDED: Fact = {
  ...aboutRun('recorded', 'The place in history of', { recordedAt: 'recorded_at' }),
  holds: ({ recordedAt }) => recordedAt !== null,
};

const END_STATES: readonly unknown[] = ['completed', 'rejected', 'expired', 'cancelled'];

export function isEndState(state: unknown): boolean {
  return END_STATES.includes(state);
}

/** Once history has moved the file is out, so whatever stops the run, it counts as completed. */
export function endStateOf(run: Pick<Run, 'recordedAt' | 'verdict'>, wanted: EndState): EndState {
  if (run.recordedAt) return 'completed';
  return run.verdict === 'rejected' || run.verdict === 'expired' ? run.verdict : wanted;
}

export const ENDING: Fact = {
  ...aboutRun('ending', 'The end of', {
    state: 'state',
    endedAt: 'ended_at',
    endNote: 'end_note',
    recordedAt: 'recorded_at',
  }),
  context: { verdict: 'verdict' },
  // MySQL finds a state with trailing spaces when it is asked for the state without them.
  holds: ({ state, endedAt }) => endedAt !== null || isEndState(String(state).trimEnd()),
  // Another machine can only cancel. Any other ending must follow from what the worker has sealed.
  mayComeUnsigned: (row) =>
    row.endedAt !== null &&
    row.state === endStateOf(row as Pick<Run, 'recordedAt' | 'verdict'>, 'cancelled'),
};

export const PURGE: Fact = {
  ...aboutRun('purge', 'The purge of', { purgedAt: 'purged_at' }),
  holds: ({ purgedAt }) => purgedAt !== null,
};

export const RUN_FACTS = [RUN, SELECTION, VERDICT, RECORDED, ENDING, PURGE];
