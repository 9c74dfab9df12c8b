import { recoveredEmail, stepFailedEmail } from '../../documents/runs/parked.ts';
import { waitBeforeNextTry, type ParkedAlert, type ParkedWait } from '../../domain/runs/parking.ts';
import type { StepFailure, StepName } from '../../domain/runs/run.ts';
import { park, unpark } from '../../store/ledger/fence.ts';
import { sendOnce } from '../send-mail.ts';
import type { Services } from '../services.ts';
import { fenceFor } from './step.ts';

// An activity that was scheduled by 0.2.0 lacks the last argument of `parkRun` and of `alertOps`.

/**
 * `slowTriesSoFar` is null if the run will not try again by itself. The pace comes from the current
 * settings, so a change to them also reaches runs that are already parked.
 */
export async function parkRun(
  { ledger, settings }: Services,
  runId: string,
  failure: StepFailure,
  slowTriesSoFar: number | null = 0,
): Promise<ParkedWait> {
  const { retryParkedAfter, remindEvery } = settings.steps;
  const retryAfter =
    slowTriesSoFar === null ? null : waitBeforeNextTry(retryParkedAfter, slowTriesSoFar);
  const nextTryAt = retryAfter === null ? null : new Date(Date.now() + retryAfter).toISOString();
  await park(ledger, fenceFor(runId), { ...failure, nextTryAt });
  return { retryAfter, remindEvery };
}

export function unparkRun({ ledger }: Services, runId: string): Promise<void> {
  return unpark(ledger, fenceFor(runId));
}

export function alertOps(
  services: Services,
  runId: string,
  failure: StepFailure,
  alert: ParkedAlert = { since: Date.now(), number: 0, isReminder: false, willRetry: true },
): Promise<void> {
  const name = `step-failed ${alert.since} ${alert.number}`;
  const email = stepFailedEmail(runId, failure, alert, services.settings);
  return sendOnce(services, { runId, name, ledgerOptional: true }, email);
}

export function announceRecovery(
  services: Services,
  runId: string,
  step: StepName,
  since: number,
): Promise<void> {
  const email = recoveredEmail(runId, step, new Date(since), services.settings);
  return sendOnce(services, { runId, name: `step-recovered ${since}` }, email);
}
