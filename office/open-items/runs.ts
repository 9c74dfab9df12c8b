// The items that a run of any job can cause.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { nextTryInWords } from '../../documents/runs/parked.ts';
import { dayIn, longDate } from '../../domain/calendar.ts';
import { jobOf } from '../../domain/jobs.ts';
import type { OpenItem } from '../../domain/open-items.ts';
import { canBeApproved } from '../../domain/runs/approvers.ts';
import { reliesOn, type Run } from '../../domain/runs/run.ts';
import { listed } from '../../domain/settings/published.ts';
import { capitalized, formatCount, plural } from '../../domain/words.ts';
import { entriesOfRun } from '../../store/ledger/audit.ts';
import { acceptedDecisions } from '../../store/ledger/decisions.ts';
import { filesOf } from '../../store/ledger/files.ts';
import { laterAlerts } from '../../store/ledger/later-alerts.ts';
import { wasLost, workflowStatus } from '../../store/temporal/lost-runs.ts';
import { DOWNLOADED } from '../archive/download.ts';
import { requireFor } from '../office-settings.ts';
import type { ListPart, Look } from './part.ts';

/** A raise or a change to the tables may be rejected for good, and then no later run ever covers it. */
const ONE_OFF_LISTED_FOR_MS = 90 * 86_400_000;

export const RUN_PARTS: readonly ListPart[] = [
  { subject: 'the runs', items: (look) => forEachRun(look, waitingItems) },
  { subject: 'the runs in Temporal', items: (look) => forEachRun(look, lostItems) },
  { subject: 'the runs that did not complete', items: unfinishedItems },
  { subject: 'the files to collect', items: (look) => forEachRun(look, uncollectedItems) },
];

async function forEachRun(
  look: Look,
  itemsOf: (look: Look, run: Run) => Promise<OpenItem[]>,
): Promise<OpenItem[]> {
  return (await Promise.all((await look.runs()).map((run) => itemsOf(look, run)))).flat();
}

function nameOf({ settings }: Look, run: Run): string {
  return jobOf(run).describe(run, settings.timeZone);
}

async function waitingItems(look: Look, run: Run): Promise<OpenItem[]> {
  if (run.endedAt) return [];
  const items: OpenItem[] = [];
  if (run.failure)
    items.push({
      code: 'run-parked',
      role: 'operator',
      severity: 'failure',
      title: `Retry ${nameOf(look, run)}`,
      detail: [
        `It stopped at the step "${run.failure.step}".`,
        run.failure.problem?.message,
        nextTryInWords(run.failure, look.settings.timeZone),
      ]
        .filter(Boolean)
        .join(' '),
      since: run.failure.at,
      run: run.id,
      action: { do: 'retry', run: run.id },
      hasOwnReminder: true,
    });
  // While the mail server is down, this list is the only way in which an approver hears of the run.
  if (run.state === 'awaiting-approval' || (run.step === 'request-approval' && !run.verdict))
    items.push(await approvalItem(look, run));
  return items;
}

async function approvalItem(look: Look, run: Run): Promise<OpenItem> {
  const { timeZone, approval } = look.settings;
  const { summary, expiresAt, startedBy } = run;
  const approvedBy = (await acceptedDecisions(look.ledger, run.id)).map(({ signer }) => signer);
  const alerts = await laterAlerts(look.ledger, run);
  const held = summary?.counts.held ? `, ${formatCount(summary.counts.held)} held` : '';
  const deadline = expiresAt ? ` Decide by ${longDate(dayIn(expiresAt, timeZone))}.` : '';
  const isRunningOut =
    expiresAt !== null && expiresAt.getTime() - look.now.getTime() < approval.expireAfter / 4;
  return {
    code: 'approval-due',
    role: 'approver',
    severity: isRunningOut || alerts.length > 0 || summary?.alerts.length ? 'warning' : 'task',
    title: `Review ${nameOf(look, run)}`,
    detail: [
      `${plural(summary?.counts.written ?? 0, jobOf(run).words.item)}${held}.${deadline}`,
      ...alerts,
    ].join(' '),
    since: run.startedAt,
    run: run.id,
    action: { do: 'review', run: run.id },
    notFor: startedBy === null || approval.allowOwnRun ? approvedBy : [...approvedBy, startedBy],
    hasOwnReminder: true,
  };
}

async function lostItems(look: Look, run: Run): Promise<OpenItem[]> {
  if (run.endedAt) return [];
  const status = await workflowStatus(await look.temporal(), run);
  // The worker itself ends a run whose workflow has closed, within seconds.
  if (!['NOT_FOUND', 'ELSEWHERE', 'PAUSED'].includes(status)) return [];
  const isPaused = status === 'PAUSED';
  return [
    {
      code: 'run-lost',
      role: 'operator',
      severity: 'failure',
      title: isPaused
        ? `${capitalized(nameOf(look, run))} is paused in Temporal`
        : `Temporal no longer knows ${nameOf(look, run)}`,
      detail: isPaused
        ? 'It will not move until it is unpaused there.'
        : "If Temporal's data is lost, cancel the run and start it again.",
      since: look.now,
      run: run.id,
      action: { do: isPaused ? 'see-run' : 'cancel', run: run.id },
    },
  ];
}

/** A run that was rejected, expired or lost stays listed until a later run of its job takes its place. */
async function unfinishedItems(look: Look): Promise<OpenItem[]> {
  const latestOfJob = new Map<string, Run>();
  for (const run of await look.runs()) {
    // A run that someone cancelled on purpose needs nothing, but covers no earlier one either.
    const counts = !wasCancelledOnPurpose(run);
    if (counts && !latestOfJob.has(jobOf(run).name)) latestOfJob.set(jobOf(run).name, run);
  }
  const latest = [...latestOfJob.values()];
  const notReplaced = (await look.runs()).filter((run) =>
    latest.some((each) => each === run || reliesOn(each, run)),
  );
  return notReplaced.flatMap((run): OpenItem[] => {
    const { endedAt, state } = run;
    const job = jobOf(run);
    if (!endedAt || state === 'completed' || wasCancelledOnPurpose(run)) return [];
    if (!job.followUp && look.now.getTime() - endedAt.getTime() > ONE_OFF_LISTED_FOR_MS) return [];
    const isLost = state === 'cancelled';
    const fate = isLost ? 'was lost' : state === 'expired' ? 'expired undecided' : 'was rejected';
    return [
      {
        code: isLost ? 'run-lost' : 'run-rejected',
        role: isLost ? 'operator' : 'clerk',
        severity: state === 'rejected' ? 'task' : 'warning',
        title: `${capitalized(nameOf(look, run))} ${fate}`,
        detail: `Nothing was ${job.words.done}. ${state === 'rejected' ? 'Read the reason, correct what is wrong, and start' : 'Start'} it again.`,
        since: endedAt,
        run: run.id,
        action: { do: 'see-run', run: run.id },
        notFor: job.needsApproval && !isLost ? neededToApprove(look) : undefined,
      },
    ];
  });
}

/** Those who should leave a start to a clerk, provided that there is a clerk to leave it to. */
function neededToApprove({ settings }: Look): string[] {
  const staff = { people: settings.people.map(listed), approval: settings.approval };
  const clerks = staff.people.filter(({ roles }) => roles.includes('clerk'));
  const needed = clerks.filter(({ name }) => !canBeApproved(staff, name));
  return needed.length < clerks.length ? needed.map(({ name }) => name) : [];
}

function wasCancelledOnPurpose(run: Run): boolean {
  return run.state === 'cancelled' && !wasLost(run);
}

/** A file counts as taken once it was downloaded at the desk, or has left the outbox. */
async function uncollectedItems(look: Look, run: Run): Promise<OpenItem[]> {
  const { delivery, followUp } = jobOf(run);
  if (!run.finalAt || run.purgedAt || followUp || !delivery?.recallable) return [];
  requireFor(look, 'workers-home');
  const waiting = (await filesOf(look.ledger, run.id)).filter(({ path }) => existsSync(path));
  if (waiting.length === 0) return [];
  const downloads = await entriesOfRun(look.ledger, run.id, DOWNLOADED);
  const left = waiting.filter(
    ({ path }) => !downloads.some(({ detail }) => detail === basename(path)),
  );
  if (left.length === 0) return [];
  return [
    {
      code: 'files-to-collect',
      role: 'clerk',
      severity: 'task',
      title: `Collect the files of ${nameOf(look, run)}`,
      detail: `It is approved, and nobody has taken ${plural(left.length, 'file')} yet.`,
      since: run.finalAt,
      run: run.id,
      action: { do: 'see-run', run: run.id },
    },
  ];
}
