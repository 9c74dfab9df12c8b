import { FORM_1042S } from './1042s/job.ts';
import { Problem } from './problem.ts';
import { RAISE } from './raise/job.ts';
import type { Delivery, FollowUp, Job } from './runs/job.ts';
import type { Run, RunSubject } from './runs/run.ts';
import { CONTROL_TABLES } from './tables/job.ts';
import { CHANGES, FULL_EXPORT, MONTHLY } from './verification/job.ts';
import { ZERO_SSN_REPORT } from './zero-ssn/job.ts';

export const JOBS = [
  MONTHLY,
  CHANGES,
  FULL_EXPORT,
  ZERO_SSN_REPORT,
  CONTROL_TABLES,
  RAISE,
  FORM_1042S,
] as const;

export type JobName = (typeof JOBS)[number]['name'];

export function jobOf({ kind }: RunSubject): Job & { readonly name: JobName } {
  const job = JOBS.find((each) => each.kind === kind);
  if (job) return job;
  throw new Problem(`This version of ssnv has no job "${kind}".`, {
    next: 'Upgrade ssnv on this machine.',
  });
}

/** Works out the job from a run's ID alone, for when the ledger cannot be read. */
export function jobOfId(runId: string): Job {
  return JOBS.find(({ kind }) => runId.startsWith(`${kind}-`)) ?? MONTHLY;
}

/** The follow-up that this run needs, now that its files are out. */
export function followUpOf(run: Run): FollowUp | null {
  return run.finalAt ? jobOf(run).followUp : null;
}

/** Each folder that some job delivers to, once. */
export function deliveries(): Delivery[] {
  return [...new Set(JOBS.flatMap((job: Job) => job.delivery ?? []))];
}
