import { FORM_1042S_STEPS } from './1042s/index.ts';
import { asActivities, type Activities } from './boundary.ts';
import { FEED_REQUESTS } from './feed/index.ts';
import { RAISE_STEPS } from './raise/index.ts';
import { signCurrentKey, verifyTheRecord, watchRecord } from './integrity.ts';
import { archiveFiles } from './runs/archive.ts';
import { expireRun, judgeDecision, standingVerdict } from './runs/decide.ts';
import { recordRun, writeFiles } from './runs/deliver.ts';
import { endRun } from './runs/end-run.ts';
import {
  announceCompleted,
  announceEnd,
  announceSkipped,
  remindApprovers,
  requestApproval,
} from './runs/notify.ts';
import { openRun } from './runs/open-run.ts';
import { alertOps, announceRecovery, parkRun, unparkRun } from './runs/park.ts';
import type { Services } from './services.ts';
import { TABLES_STEPS } from './tables/index.ts';
import { undoRequestedImport } from './undo-import.ts';
import { VERIFICATION_ACTIVITIES } from './verification/index.ts';
import { W2_REQUESTS } from './w2/index.ts';
import { ZERO_SSN_STEPS } from './zero-ssn/index.ts';

// Grouped by how they are retried: see workflows/activities.ts.
const steps = {
  requestApproval,
  writeFiles,
  archiveFiles,
  recordRun,
  announceCompleted,
  ...VERIFICATION_ACTIVITIES.steps,
  ...ZERO_SSN_STEPS,
  ...TABLES_STEPS,
  ...RAISE_STEPS,
  ...FORM_1042S_STEPS,
};
const bookkeeping = {
  openRun,
  judgeDecision,
  standingVerdict,
  expireRun,
  parkRun,
  unparkRun,
  endRun,
  ...VERIFICATION_ACTIVITIES.bookkeeping,
};
const notices = {
  remindApprovers,
  announceEnd,
  announceSkipped,
  alertOps,
  announceRecovery,
  ...VERIFICATION_ACTIVITIES.notices,
};
const requests = {
  listOpenItems: ({ openItems }: Services) => openItems(),
  signCurrentKey,
  undoRequestedImport,
  verifyTheRecord,
  watchRecord,
  ...VERIFICATION_ACTIVITIES.requests,
  ...W2_REQUESTS,
  ...FEED_REQUESTS,
};

export type Steps = Activities<typeof steps>;
export type Bookkeeping = Activities<typeof bookkeeping>;
export type Notices = Activities<typeof notices>;
export type Requests = Activities<typeof requests>;

export function createActivities(
  services: () => Services,
): Steps & Bookkeeping & Notices & Requests {
  return {
    ...asActivities(services, steps),
    ...asActivities(services, bookkeeping, { neverGiveUp: true }),
    ...asActivities(services, notices),
    ...asActivities(services, requests),
  };
}
