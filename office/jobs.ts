import { jobOf, type JobName } from '../domain/jobs.ts';
import type { RunSubject } from '../domain/runs/run.ts';
import { FORM_1042S_ACTIONS } from './1042s/actions.ts';
import { FEED_UPKEEP } from './feed/upkeep.ts';
import type { ListPart } from './open-items/part.ts';
import { RAISE_ACTIONS } from './raise/actions.ts';
import { INTEGRITY_WATCH } from './integrity/routine.ts';
import type { Routine } from './routine.ts';
import type { JobActions } from './runs/job-actions.ts';
import { TABLES_ACTIONS } from './tables/actions.ts';
import { VERIFICATION_ACTIONS } from './verification/actions.ts';
import { CASE_REMINDER } from './verification/case-reminder.ts';
import { SCHEDULE_UPKEEP } from './verification/schedule-upkeep.ts';
import { ZERO_SSN_ACTIONS } from './zero-ssn/actions.ts';

const ACTIONS: Readonly<Record<JobName, JobActions>> = {
  verification: VERIFICATION_ACTIONS,
  'zero-ssn': ZERO_SSN_ACTIONS,
  tables: TABLES_ACTIONS,
  raise: RAISE_ACTIONS,
  '1042s': FORM_1042S_ACTIONS,
};

export function actionsOf(run: RunSubject): JobActions {
  return ACTIONS[jobOf(run).name];
}

export const JOB_LIST_PARTS: readonly ListPart[] = Object.values(ACTIONS).flatMap(
  ({ listParts = [] }) => listParts,
);

export const ROUTINES: readonly Routine[] = [
  CASE_REMINDER,
  SCHEDULE_UPKEEP,
  FEED_UPKEEP,
  INTEGRITY_WATCH,
];
