// Activities, grouped by how Temporal retries them. Each function takes a `summary`, which is the
// line that Temporal's UI shows beside the activity.
import { ActivityCancellationType, proxyActivities } from '@temporalio/workflow';
import type { Bookkeeping, Requests, Notices, Steps } from '../activities/index.ts';
import type { StepPolicy } from '../activities/runs/open-run.ts';

/**
 * For short writes to the ledger. A run cannot even park without them, so Temporal retries them
 * until they succeed.
 */
export function bookkeeping(summary: string): Bookkeeping {
  return proxyActivities<Bookkeeping>({
    summary,
    startToCloseTimeout: '1 minute',
    heartbeatTimeout: '5 seconds',
    retry: { initialInterval: '1 second', maximumInterval: '10 seconds' },
  });
}

/**
 * For email that a run can do without. Temporal retries it for a day if the mail server is down.
 */
export function notice(summary: string): Notices {
  return proxyActivities<Notices>({
    summary,
    startToCloseTimeout: '2 minutes',
    heartbeatTimeout: '10 seconds',
    scheduleToCloseTimeout: '1 day',
    retry: { initialInterval: '2 seconds', maximumInterval: '1 minute' },
  });
}

/** For email that is true now, but may not be by the time a mail server that is down comes back. */
export function noticeNowOrNever(summary: string): Notices {
  return proxyActivities<Notices>({
    summary,
    startToCloseTimeout: '2 minutes',
    heartbeatTimeout: '10 seconds',
    retry: { maximumAttempts: 1 },
  });
}

/**
 * For work that a person is waiting for. It gets only three attempts, because they would rather
 * hear of a failure than keep waiting.
 */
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
    // The workflow need not wait for a cancelled step to stop. The ledger's fence refuses any
    // change that the step still tries to make.
    cancellationType: ActivityCancellationType.TRY_CANCEL,
    retry: {
      maximumAttempts: policy.attempts,
      initialInterval: policy.firstRetryAfter,
      maximumInterval: policy.firstRetryAfter * 15,
    },
  });
}
