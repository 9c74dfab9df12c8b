import { announceFiles, announceNothingToSend } from './announce.ts';
import { refreshCases } from './cases/refresh.ts';
import { remindOfCases } from './cases/remind.ts';
import { announceResults, clearOutbox, nextReminder, remindStaff } from './follow-up.ts';
import { countStandings } from './readiness.ts';
import { recordAsSent } from './record.ts';
import { discardHandedFile, identifyResults, recordResults } from './results/import-results.ts';
import { adoptSchedule, announceScheduleRestored, restoreSchedule } from './schedule.ts';
import { selectAllEmployees, selectChangedEmployees } from './select.ts';

export const VERIFICATION_ACTIVITIES = {
  steps: {
    selectChangedEmployees,
    selectAllEmployees,
    recordAsSent,
    announceFiles,
    announceNothingToSend,
  },
  bookkeeping: { nextReminder, clearOutbox, discardHandedFile },
  notices: { remindStaff, remindOfCases, announceScheduleRestored },
  requests: {
    identifyResults,
    recordResults,
    announceResults,
    countStandings,
    refreshCases,
    adoptSchedule,
    restoreSchedule,
  },
};
