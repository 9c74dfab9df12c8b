import { patched, setCurrentDetails, setHandler, upsertMemo } from '@temporalio/workflow';
import { statusQuery, type WorkflowStatus } from './definitions.ts';

export type ShowStatus = (state: string, detail?: Partial<Omit<WorkflowStatus, 'state'>>) => void;

/**
 * Returns a function that sets the workflow's status, both for the `status` query and in Temporal's
 * UI. The UI can show a workflow's current details only while a worker runs, so the state also goes
 * into the memo, which it can always show.
 */
export function statusBoard(run: string | null = null): ShowStatus {
  let status: WorkflowStatus = { run, state: 'starting', step: null, waitingFor: null };
  const keepsMemo = patched('status-in-memo');
  setHandler(statusQuery, () => status, {
    description: 'The run, its state and step, and what it waits for',
  });

  return (state, detail) => {
    const before = status;
    status = { run: before.run, state, step: null, waitingFor: null, ...detail };
    const lines = [
      `**${[status.run, state].filter(Boolean).join(': ')}**`,
      status.step && `Step: ${status.step}`,
      status.waitingFor && `Waiting for ${status.waitingFor}`,
    ];
    setCurrentDetails(lines.filter(Boolean).join('\n\n'));
    if (keepsMemo && state !== before.state) upsertMemo({ run: status.run, state });
  };
}
