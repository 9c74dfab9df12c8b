import { patched } from '@temporalio/workflow';
import type { StepFailure } from '../../domain/runs/run.ts';
import { notice, noticeNowOrNever } from '../activities.ts';
import { inBackground, type Background } from '../background.ts';

/** The emails that keep ops informed about a parked run. None of them holds up its steps. */
export interface OpsAlerts {
  /** The step's quick retries have run out. */
  failed(failure: StepFailure, willRetry: boolean): Promise<void>;
  /** Emails ops if they do not know of the failure yet, or if a reminder is due. */
  stillFailing(failure: StepFailure, willRetry: boolean, remindEvery: number): void;
  /** Stops trying to send an alert that may no longer be true. */
  withdraw(): void;
  /** A step has succeeded. If ops were told that it failed, they are told that it has recovered. */
  succeeded(): void;
  /** Resolves once no email about a recovery is still being sent. */
  finished(): Promise<void>;
}

/** A step that has failed and has not succeeded since. */
interface Outage {
  readonly step: StepFailure['step'];
  readonly since: number;
  alertsSent: number;
  lastAlert?: { readonly at: number; readonly willRetry: boolean };
}

export function opsAlerts(runId: string): OpsAlerts {
  let outage: Outage | undefined;
  let alert: Background | undefined;
  let recovery: Background | undefined;

  const send = (about: Outage, failure: StepFailure, willRetry: boolean): Background => {
    // An alert that waited for the mail server could arrive after the failure is over, above all
    // when the mail server is the failure. So it is sent only straight after a failed try.
    const notices = willRetry ? noticeNowOrNever : notice;
    const at = Date.now();
    return inBackground(async () => {
      await notices(`Tell ops that ${failure.step} failed`).alertOps(runId, failure, {
        since: about.since,
        number: about.alertsSent,
        isReminder: about.lastAlert?.willRetry === willRetry,
        willRetry,
      });
      about.alertsSent++;
      about.lastAlert = { at, willRetry };
    });
  };

  return {
    async failed(failure, willRetry) {
      outage ??= { step: failure.step, since: Date.now(), alertsSent: 0 };
      outage.lastAlert = undefined;
      alert = send(outage, failure, willRetry);
      // The email gets only a short head start on the write to the ledger. Neither depends on the
      // other, because the step may have failed on the mail server or on the database.
      await alert.headStart();
    },
    stillFailing(failure, willRetry, remindEvery) {
      if (!outage) return;
      const { lastAlert } = outage;
      if (lastAlert?.willRetry === willRetry && Date.now() - lastAlert.at < remindEvery) return;
      if (alert?.isDone() === false && willRetry) return;
      alert?.cancel();
      alert = send(outage, failure, willRetry);
    },
    withdraw: () => alert?.cancel(),
    succeeded() {
      const over = outage;
      outage = undefined;
      if (!over || !patched('recovery-is-announced')) return;
      const earlier = [alert?.done, recovery?.done];
      recovery = inBackground(async () => {
        await Promise.all(earlier);
        if (over.alertsSent === 0) return;
        await notice(`Tell ops that ${over.step} has recovered`).announceRecovery(
          runId,
          over.step,
          over.since,
        );
      });
    },
    finished: async () => recovery?.done,
  };
}
