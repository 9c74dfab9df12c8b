// A run of changes leaves out the employees whom another run is about to send. That changes nothing
// in history, so if the other run is not sent after all, the next run selects them.
import type { Employee } from '../employees/employee.ts';
import { hasBatch, type Run, type RunWithBatch } from '../runs/run.ts';
import { changeSince, type SentEmployee } from './changes.ts';
import { FULL_EXPORT, VERIFICATION_KINDS } from './job.ts';
import { usableBirthDate } from './records.ts';
import type { Sending } from './standing.ts';

/** An employee as a waiting run would send them. */
export interface WaitingRecord {
  readonly sent: SentEmployee;
  readonly run: RunWithBatch;
}

/** Whether a live run has a file that awaits approval, is being delivered, or is parked. */
export function isOnItsWay(run: Run): run is RunWithBatch {
  const isRefused = run.verdict === 'rejected' || run.verdict === 'expired';
  return (
    VERIFICATION_KINDS.includes(run.kind) &&
    hasBatch(run) &&
    Boolean(run.summary?.digest) &&
    !run.finalAt &&
    !isRefused
  );
}

/** Whether the waiting run would send this employee as payroll has them now. */
export function isWaitingAsIs(
  employee: Employee,
  { sent, run }: WaitingRecord,
  last: Sending | undefined,
  today: string,
): boolean {
  // The latest selection is on top in history, so an older one would not count as the last sent.
  if (last && last.file.batchId > run.batchId) return false;
  return (
    changeSince(sent, employee) === 'unchanged' &&
    sent.birthDate === usableBirthDate(employee.birthDate, today)
  );
}

/**
 * Whether a run of changes that has begun this batch must let another live run finish selecting
 * first. Batch IDs put such runs in one order, and a full export waits for nobody, so no two runs
 * wait for each other. A run without a batch is about to get one, which then decides.
 */
export function selectsFirst(other: Run, batchId: number): boolean {
  if (!VERIFICATION_KINDS.includes(other.kind) || other.state !== 'selecting') return false;
  if (other.summary || other.isAltered) return false;
  return other.kind === FULL_EXPORT.kind || other.batchId === null || other.batchId < batchId;
}
