import { archiveFiles } from './archive.ts';
import { asActivities, type Activities } from './boundary.ts';
import { expireRun, judgeDecision, standingVerdict } from './decide.ts';
import { endRun, parkRun } from './end-run.ts';
import { announceResults, clearOutbox, nextReminder, remindStaff } from './follow-up.ts';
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
import { countStandings } from './readiness.ts';
import { recordAsSent } from './record.ts';
import { discardHandedFile, identifyResults, recordResults } from './results/import-results.ts';
import { selectAllEmployees, selectChangedEmployees } from './select.ts';
import type { Services } from './services.ts';
import { writeFiles } from './write.ts';
import { announceReport, dropOffReport } from './zero-ssn/drop-off.ts';
import { selectZeroSsnEntries } from './zero-ssn/select-entries.ts';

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
  selectZeroSsnEntries,
  dropOffReport,
  announceReport,
};
const bookkeeping = {
  openRun,
  judgeDecision,
  standingVerdict,
  expireRun,
  parkRun,
  endRun,
  nextReminder,
  clearOutbox,
  discardHandedFile,
};
const notices = { remindApprovers, announceEnd, announceSkipped, alertOps, remindStaff };
const errands = { identifyResults, recordResults, announceResults, countStandings };

export type Steps = Activities<typeof steps>;
export type Bookkeeping = Activities<typeof bookkeeping>;
export type Notices = Activities<typeof notices>;
export type Errands = Activities<typeof errands>;

export function createActivities(
  services: () => Services,
): Steps & Bookkeeping & Notices & Errands {
  return {
    ...asActivities(services, steps),
    ...asActivities(services, bookkeeping, { neverGiveUp: true }),
    ...asActivities(services, notices),
    ...asActivities(services, errands),
  };
}
