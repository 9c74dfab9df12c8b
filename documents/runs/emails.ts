import { longTime } from '../../domain/calendar.ts';
import { type Caveat, marked } from '../../domain/caveat.ts';
import { jobOf, jobOfId } from '../../domain/jobs.ts';
import type { WrittenFile } from '../../domain/runs/delivered-file.ts';
import { reliesOn, summaryOf, type Run } from '../../domain/runs/run.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { plural } from '../../domain/words.ts';
import { alert, commands, lead, paragraph, small, table, technical, when } from '../blocks.ts';
import { deskLink, runInSubject, runName, subjectLine, type Email } from '../email.ts';
import { viewsOf } from '../jobs.ts';

export function approvalEmail(
  run: Run,
  settings: Settings,
  expiresAt: Date,
  otherWaiting: readonly Run[],
  isReminder: boolean,
): Email {
  const summary = summaryOf(run);
  const { item, done } = jobOf(run).words;
  // Once half of the time to approve has passed, the approver may be away. Ops is told then, while
  // there is still time to find another approver.
  const isPressing =
    isReminder && expiresAt.getTime() - Date.now() <= settings.approval.expireAfter / 2;
  const from = run.approvalsNeeded > 1 ? `from ${run.approvalsNeeded} different people` : '';
  const need = isPressing
    ? 'still needs approval, and will soon expire'
    : isReminder
      ? 'still needs approval'
      : `needs approval ${from}`.trim();
  const mayOverlap = otherWaiting.filter((other) => !reliesOn(run, other) && !reliesOn(other, run));
  return {
    to: isPressing ? ['approvers', 'ops'] : ['approvers'],
    subject: subjectLine(
      run,
      `${isReminder ? 'Reminder: approval' : 'Approval'} needed for ${runInSubject(run, settings)} (${plural(summary.counts.written, item)})`,
    ),
    body: [
      ...summary.alerts.map(alert),
      lead(`${runName(run, settings)} ${need}.`),
      paragraph(
        `Without a decision by ${longTime(expiresAt, settings.timeZone)}, nothing is ${done}.`,
      ),
      ...when(isPressing, paragraph('Ops: if the approvers are away, list a deputy before then.')),
      ...viewsOf(run).totals(run),
      ...mayOverlap.map((other) =>
        paragraph(`${runName(other, settings)} has not ended either. The two may overlap.`),
      ),
      ...deskLink(settings, 'Review and decide', `/runs/${run.id}`),
      ...commands(
        'Review it, then decide:',
        `ssnv review ${run.id}`,
        `ssnv approve ${run.id}`,
        `ssnv reject ${run.id} --reason "what is wrong"`,
      ),
      technical(
        small(
          `To approve only the exact content that this email describes:\nssnv approve ${run.id} --digest ${summary.digest}`,
        ),
      ),
    ],
  };
}

export function completedEmail(
  run: Run,
  files: readonly WrittenFile[],
  approvers: readonly string[],
  settings: Settings,
): Email {
  const { counts, digest, alerts } = summaryOf(run);
  const { item, done } = jobOf(run).words;
  const views = viewsOf(run);
  const outcome = digest ? `${plural(counts.written, item)} ${done}` : `no ${item} to be ${done}`;
  return {
    to: digest ? ['staff', 'approvers'] : ['staff'],
    subject: subjectLine(run, `${runInSubject(run, settings)} is completed (${outcome})`),
    body: [
      ...alerts.map(alert),
      lead(`${runName(run, settings)} is completed: ${outcome}.`),
      ...when(approvers.length, paragraph(`Approved by ${[...new Set(approvers)].join(' and ')}.`)),
      ...views.totals(run),
      ...when(
        files.length,
        technical(
          table(
            ['File', 'Records'],
            files.map(({ path, records }) => [path, records]),
          ),
        ),
      ),
      ...when(digest, ...(views.whatNext?.(run) ?? [])),
      ...deskLink(settings, files.length > 0 ? 'Get the files' : 'Open the run', `/runs/${run.id}`),
      ...commands('For the details:', `ssnv review ${run.id}`),
    ],
  };
}

export function endedEmail(run: Run, settings: Settings, caveat?: Caveat): Email {
  const job = jobOf(run);
  const cause = run.state === 'expired' ? 'expired without approval' : `was ${run.state}`;
  const barsStarter = job.needsApproval && !settings.approval.allowOwnRun;
  return {
    to: run.state === 'cancelled' ? ['approvers', 'ops'] : ['approvers', 'staff', 'ops'],
    subject: `${job.words.topic}: ${runInSubject(run, settings)} ${cause}`,
    body: [
      lead(
        `${runName(run, settings)} ${marked(cause, caveat)}, and nothing was ${job.words.done}.`,
      ),
      ...when(run.endNote, paragraph(run.endNote ?? '')),
      ...when(job.ifNotSent, paragraph(job.ifNotSent ?? '')),
      ...deskLink(settings, 'Open the run', `/runs/${run.id}`),
      ...commands(
        barsStarter
          ? 'To try again now, ask ops to start it, or ask the clerk. An approver should not, because whoever starts a run cannot approve it. The command is:'
          : 'To try again now:',
        job.startCommand(run.period),
      ),
    ],
  };
}

export function stuckFileEmail(runId: string, cause: string): Email {
  return {
    to: ['ops'],
    subject: `${jobOfId(runId).words.topic}: a file of ${runId} could not be removed`,
    body: [
      lead(
        `${runId} needs its files no more, but they could not be removed. One that is in the outbox may hold SSNs in clear text.`,
      ),
      alert(cause),
      paragraph('Fix the cause. The worker keeps trying, so there is nothing to run.'),
    ],
  };
}

export function skippedEmail(refusal: string, settings: Settings): Email {
  const [cause = '', ...advice] = refusal.split('\n');
  return {
    to: ['ops', 'approvers'],
    subject: 'SSN verification: the scheduled run did not start',
    body: [
      lead('The schedule fired, but no new run was opened.'),
      ...(settings.desk.url
        ? [paragraph(cause), ...advice.map((line) => technical(paragraph(line)))]
        : [paragraph(refusal)]),
      ...deskLink(settings, 'See the runs', '/runs'),
    ],
  };
}
