// What verification adds to the list of what needs doing. The aim is that every employee is verified,
// is documented, waits for the next scheduled run, or is covered by one of these items.
import { existsSync } from 'node:fs';
import { replacementInWords } from '../../documents/integrity/caveats.ts';
import { CHECK_SETUP } from '../../domain/actions.ts';
import { dayIn, longDate } from '../../domain/calendar.ts';
import { marked } from '../../domain/caveat.ts';
import { isStale } from '../../domain/employees/payroll-age.ts';
import { jobOf } from '../../domain/jobs.ts';
import { forRoles, type OpenItem } from '../../domain/open-items.ts';
import type { DeliveredFile } from '../../domain/runs/delivered-file.ts';
import type { Run } from '../../domain/runs/run.ts';
import { usesBuiltInSource } from '../../domain/settings/settings.ts';
import { resultsExpireAt, urgencyOf } from '../../domain/verification/follow-up.ts';
import { FULL_EXPORT, MONTHLY, VERIFICATION_KINDS } from '../../domain/verification/job.ts';
import type { VerificationSummary } from '../../domain/verification/totals.ts';
import { recordingUpload, stageOf, unansweredIn } from '../../domain/verification/uploads.ts';
import { durationInWords, plural } from '../../domain/words.ts';
import { hasEmployees } from '../../store/source/employees-table.ts';
import { payrollAsOf } from '../../store/source/last-import.ts';
import { submissionFiles } from '../../store/verification/uploads.ts';
import type { ListPart, Look } from '../open-items/part.ts';
import { caseItems, undocumentedItems } from './case-items.ts';
import { scheduleItems } from './schedule-items.ts';

export const VERIFICATION_LIST_PARTS: readonly ListPart[] = [
  { subject: 'the employees', items: firstStepItems },
  { subject: 'the age of the payroll data', items: staleItems },
  { subject: 'the schedule', items: scheduleItems },
  { subject: 'the held records', items: heldItems },
  { subject: 'the files for SSA', items: fileItems },
  { subject: 'the open cases', items: caseItems },
  { subject: 'the closed cases', items: undocumentedItems },
];

async function verificationRuns(look: Look): Promise<Run[]> {
  return (await look.runs()).filter(({ kind }) => VERIFICATION_KINDS.includes(kind));
}

async function firstStepItems(look: Look): Promise<OpenItem[]> {
  const runs = await verificationRuns(look);
  const shared = { code: 'first-steps', severity: 'task', since: look.now } as const;
  const isEmpty = usesBuiltInSource(look.settings)
    ? !(await hasEmployees(look.ledger))
    : runs.find(({ summary }) => summary)?.summary?.counts.read === 0;
  if (isEmpty)
    return forRoles(['clerk', 'operator'], {
      ...shared,
      title: "Load payroll's employees",
      detail: 'There are no employees yet, so nobody can be verified.',
      action: usesBuiltInSource(look.settings) ? { do: 'import-employees' } : CHECK_SETUP,
    });
  // A run that read nobody, or was cancelled, has not got the office started.
  if (runs.some(({ state, summary }) => state !== 'cancelled' && summary?.counts.read !== 0))
    return [];
  return forRoles(['clerk', 'operator'], {
    ...shared,
    title: 'Start the first run',
    detail: 'No employee has been sent to SSA yet.',
    action: { do: 'start', kind: MONTHLY.kind },
  });
}

async function staleItems({ ledger, settings, now }: Look): Promise<OpenItem[]> {
  const asOf = await payrollAsOf(ledger, settings);
  if (!asOf || !isStale(asOf, settings.source, now)) return [];
  return forRoles(['clerk', 'operator'], {
    code: 'payroll-stale',
    severity: 'warning',
    title: settings.feed
      ? "Payroll's exports have stopped coming in"
      : "Import payroll's latest export",
    detail: `The last ${settings.feed ? 'export that was taken was made' : 'import was'} ${durationInWords(now.getTime() - asOf.getTime())} ago, on ${longDate(dayIn(asOf, settings.timeZone))}. Later hires and changes are not being verified.`,
    since: new Date(asOf.getTime() + settings.source.staleAfter),
    action: { do: settings.feed ? 'see-feed' : 'import-employees' },
  });
}

/** Other holds open a case. One for an unusable ID cannot, since a case is kept under the ID. */
async function heldItems(look: Look): Promise<OpenItem[]> {
  const latest = (await verificationRuns(look)).find(({ state }) => state === 'completed');
  const count = (latest?.summary as VerificationSummary | undefined)?.holds['id-unusable'];
  if (!latest || !count) return [];
  return [
    {
      code: 'records-held',
      role: 'clerk',
      severity: 'task',
      title: `Correct ${plural(count, 'employee ID')} in payroll`,
      detail: 'They could not be sent to SSA. The next run checks them again.',
      since: latest.startedAt,
      run: latest.id,
      action: { do: 'review', run: latest.id },
    },
  ];
}

async function fileItems(look: Look): Promise<OpenItem[]> {
  const runs = await verificationRuns(look);
  const lastFull = runs.find(({ kind, finalAt }) => kind === FULL_EXPORT.kind && finalAt);
  return (await submissionFiles(look.ledger)).flatMap((file) => {
    const run = runs.find(({ id }) => id === file.runId);
    if (!run || file.withdrawnAt) return [];
    // A monthly run does not select unanswered employees again, but a full export sends everyone.
    const wasSentAgain = lastFull !== undefined && lastFull.startedAt > run.startedAt;
    if (stageOf(file) === 'answered' && (wasSentAgain || unansweredIn(file) === 0)) return [];
    return [fileItem(look, run, file)];
  });
}

function fileItem({ settings, now, lacks }: Look, run: Run, file: DeliveredFile): OpenItem {
  const { timeZone, followUp } = settings;
  const { runId, part, parts, submittedAt, resultsAt } = file;
  const name = `${jobOf(run).describe(run, timeZone)}${parts > 1 ? ` (part ${part})` : ''}`;
  const shared = { role: 'clerk', run: runId } as const;
  if (resultsAt)
    return {
      ...shared,
      code: 'results-missing',
      severity: 'warning',
      title: `SSA did not answer for ${plural(unansweredIn(file), 'employee')} of ${name}`,
      detail: 'Import a fresh download of the results, or have them sent again.',
      since: resultsAt,
      action: { do: 'resend', file: { runId, part, parts } },
    };
  if (!submittedAt) {
    const since = run.finalAt ?? now;
    // Only the worker's machine can see the outbox. The desk downloads from the archive.
    const isGone = !lacks['workers-home'] && !existsSync(file.path);
    const whereNow = settings.desk.url
      ? 'download it at the desk.'
      : `have ops run: ssnv archive restore ${runId} --out FOLDER`;
    const absence = isGone
      ? ` Its file is no longer where it was written. For another copy, ${whereNow}`
      : '';
    return {
      ...shared,
      code: 'upload-due',
      severity: now.getTime() - since.getTime() > followUp.resultsKeptFor ? 'warning' : 'task',
      title: `Upload ${name}`,
      detail: `${plural(file.records, 'record')}, approved and ready for SSA.${absence}`,
      since,
      action: recordingUpload(file),
      hasOwnReminder: true,
    };
  }
  const urgency = urgencyOf(submittedAt, followUp, now);
  const day = longDate(dayIn(resultsExpireAt(submittedAt, followUp), timeZone));
  const replacement = file.replaces ? ` ${replacementInWords(file, file.replaces, timeZone)}` : '';
  return {
    ...shared,
    code: 'results-due',
    severity: urgency === 'usual' && !file.replaces ? 'task' : 'warning',
    title: `Import the results of ${name}`,
    detail: `SSA ${urgency === 'expired' ? 'kept' : 'keeps'} them until ${marked(day, file.uploadCaveat)}.${replacement}`,
    since: submittedAt,
    action: { do: 'import-results', run: runId, confirmation: file.confirmation ?? '' },
    hasOwnReminder: true,
  };
}
