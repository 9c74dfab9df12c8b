// Each takes the line that Temporal's UI shows beside the activity.
import { ActivityCancellationType, proxyActivities } from '@temporalio/workflow';
import type { Bookkeeping, Requests, Notices, Steps } from '../activities/index.ts';
import type { StepPolicy } from '../activities/runs/open-run.ts';

/** Short writes to the ledger. Without them a run cannot even park, so they never give up. */
export function bookkeeping(summary: string): Bookkeeping {
  return proxyActivities<Bookkeeping>({
    summary,
    startToCloseTimeout: '1 minute',
    heartbeatTimeout: '5 seconds',
    retry: { initialInterval: '1 second', maximumInterval: '10 seconds' },
  });
}

/** Mail that nothing waits for. It keeps trying while the mail server is down. */
export function notice(summary: string): Notices {
  return proxyActivities<Notices>({
    summary,
    startToCloseTimeout: '2 minutes',
    heartbeatTimeout: '10 seconds',
    scheduleToCloseTimeout: '1 day',
    retry: { initialInterval: '2 seconds', maximumInterval: '1 minute' },
  });
}

/** Work that someone is waiting for, and would rather hear has failed. */
export function onRequest(summary: string): Requests {
  return proxyActivities<Requests>({
    summary,
    startToCloseTimeout: '30 minutes',
    heartbeatTimeout: '20 seconds',
    retry: { initialInterval: '1 second', maximumAttempts: 3 },
  });
}

export function stepsUnder(policy: StepPolicy, summary: string): Steps {
  return proxyActivities<Steps>({
    summary,
    startToCloseTimeout: '2 hours',
    heartbeatTimeout: policy.heartbeatTimeout,
    // No need to wait for a cancelled step: the ledger's fence shuts it out.
    cancellationType: ActivityCancellationType.TRY_CANCEL,
    retry: {
      maximumAttempts: policy.attempts,
      initialInterval: policy.firstRetryAfter,
      maximumInterval: policy.firstRetryAfter * 15,
    },
  });
}
