import { monthName } from '../../domain/calendar.ts';
import { jobOf } from '../../domain/jobs.ts';
import type { Job, Plan } from '../../domain/runs/job.ts';
import type { Decision } from '../../domain/runs/messages.ts';
import { summaryOf, type Run } from '../../domain/runs/run.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { alert, commands, facts, lead, paragraph, technical, when, type Block } from '../blocks.ts';
import { viewsOf } from '../jobs.ts';

export function decisionStakes(run: Run): Block[] {
  const { alerts, digest } = summaryOf(run);
  return [
    ...alerts.map(alert),
    ...viewsOf(run).totals(run),
    technical(facts([['Digest', digest]])),
  ];
}

export function howToDecide({ id, state, summary }: Run): Block[] {
  if (state !== 'awaiting-approval') return [];
  return commands(
    'The digest is a fingerprint of this run, so you approve exactly what you have read. To decide:',
    `ssnv approve ${id} --digest ${summary?.digest}`,
    `ssnv reject ${id} --reason "what is wrong"`,
  );
}

export function decisionPurpose(
  run: Run,
  { verdict, reason }: Decision,
  { timeZone }: Settings,
): Block[] {
  return [
    lead(`${verdict === 'approve' ? 'Approve' : 'Reject'} ${jobOf(run).describe(run, timeZone)}`),
    ...when(reason, paragraph(`Reason: ${reason}`)),
    ...decisionStakes(run),
  ];
}

export function startPurpose(
  { title, needsApproval }: Job,
  { label, period }: Plan,
  { approval }: Settings,
): Block[] {
  return [
    lead(`Start: ${title}, ${period ? monthName(period) : label}`),
    ...when(
      needsApproval && !approval.allowOwnRun,
      paragraph('Whoever starts a run cannot approve it.'),
    ),
  ];
}
