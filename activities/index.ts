import { archiveFiles } from './archive.ts';
import { asActivities, type Activities } from './boundary.ts';
import { expireRun, judgeDecision, standingVerdict } from './decide.ts';
import { endRun, parkRun } from './end-run.ts';
import {
  alertOps,
  announceEnd,
  announceFiles,
  announceNothingToSend,
  announceSkipped,
  remindApprovers,
  requestApproval,
} from './notify.ts';
import { openRun } from './open-run.ts';
import { recordAsSent } from './record.ts';
import { selectAllEmployees, selectChangedEmployees } from './select.ts';
import type { Services } from './services.ts';
import { writeFiles } from './write.ts';

// Grouped by how they are retried: see workflows/activities.ts.
const steps = {
  selectChangedEmployees,
  selectAllEmployees,
  requestApproval,
  writeFiles,
  archiveFiles,
  recordAsSent,
  announceFiles,
  announceNothingToSend,
};
const bookkeeping = { openRun, judgeDecision, standingVerdict, expireRun, parkRun, endRun };
const notices = { remindApprovers, announceEnd, announceSkipped, alertOps };

export type Steps = Activities<typeof steps>;
export type Bookkeeping = Activities<typeof bookkeeping>;
export type Notices = Activities<typeof notices>;

export function createActivities(services: () => Services): Steps & Bookkeeping & Notices {
  return {
    ...asActivities(services, steps),
    ...asActivities(services, bookkeeping, { neverGiveUp: true }),
    ...asActivities(services, notices),
  };
}
