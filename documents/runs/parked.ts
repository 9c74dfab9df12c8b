// What people read about a run that is parked at a failed step.
import { longTime } from '../../domain/calendar.ts';
import { jobOfId } from '../../domain/jobs.ts';
import { LONGEST_WAIT_MS, type ParkedAlert } from '../../domain/runs/parking.ts';
import type { ParkedFailure, StepFailure, StepName } from '../../domain/runs/run.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { durationInWords } from '../../domain/words.ts';
import { alert, commands, lead, paragraph } from '../blocks.ts';
import { deskLink, type Email } from '../email.ts';

const NO_NEXT_TRY = 'It will not try again by itself.';

export function nextTryInWords({ nextTryAt }: ParkedFailure, timeZone: string): string {
  return nextTryAt
    ? `It will try again by itself on ${longTime(new Date(nextTryAt), timeZone)}.`
    : NO_NEXT_TRY;
}

export function stepFailedEmail(
  runId: string,
  { step, message }: StepFailure,
  { since, isReminder, willRetry }: ParkedAlert,
  settings: Settings,
): Email {
  const { topic } = jobOfId(runId).words;
  return {
    to: ['ops'],
    subject: isReminder
      ? `${topic}: Reminder: ${runId} still needs attention at the step "${step}"`
      : `${topic}: step "${step}" failed, ${runId} needs attention`,
    body: [
      lead(
        isReminder
          ? `${runId} is still parked at the step "${step}", which first failed on ${longTime(new Date(since), settings.timeZone)}.`
          : `${runId} is parked at the step "${step}". Nothing is lost.`,
      ),
      alert(message),
      paragraph(
        willRetry
          ? `Fix the cause. The run tries again by itself, at least every ${durationInWords(LONGEST_WAIT_MS)}, and you will get an email when it has recovered.`
          : `${NO_NEXT_TRY} Fix the cause, then retry it.`,
      ),
      ...deskLink(settings, 'Open the run', `/runs/${runId}`),
      ...commands('To resume at this step now:', `ssnv retry ${runId}`),
      ...commands('Or end the run:', `ssnv cancel ${runId}`),
    ],
  };
}

export function recoveredEmail(
  runId: string,
  step: StepName,
  since: Date,
  settings: Settings,
): Email {
  return {
    to: ['ops'],
    subject: `${jobOfId(runId).words.topic}: ${runId} has recovered at the step "${step}"`,
    body: [
      lead(`${runId} has now finished the step "${step}".`),
      paragraph(
        `The step first failed on ${longTime(since, settings.timeZone)}. You need not retry it. If a later step fails, you will get a separate email.`,
      ),
      ...deskLink(settings, 'Open the run', `/runs/${runId}`),
      ...commands('To see where it stands:', `ssnv status ${runId}`),
    ],
  };
}
