// The Temporal Schedule that starts each look at the feed. The settings say what it should be.
import {
  ScheduleAlreadyRunning,
  ScheduleNotFoundError,
  ScheduleOverlapPolicy,
  type Client,
  type ScheduleHandle,
} from '@temporalio/client';
import type { Settings } from '../../domain/settings/settings.ts';
import type { Temporal } from '../temporal/connect.ts';

/** Undefined if Temporal does not have the Schedule. */
export function scheduledInterval(
  temporal: Temporal,
  settings: Settings,
): Promise<number | undefined> {
  return temporal.call(async (client) => {
    const description = await handleIn(client, settings).describe().catch(unlessNotFound);
    return description?.spec.intervals?.[0]?.every;
  });
}

export function setFeedSchedule(
  temporal: Temporal,
  settings: Settings,
  every: number,
): Promise<void> {
  const definition = {
    spec: { intervals: [{ every }] },
    action: {
      type: 'startWorkflow' as const,
      workflowType: 'payrollFeed',
      workflowId: scheduleId(settings),
      taskQueue: settings.temporal.taskQueue,
      staticSummary: 'Look at the payroll feed, by the schedule',
      args: [{ waitForArriving: true }],
    },
    // One look takes every new file, so looks that were missed need not be made up for.
    policies: { overlap: ScheduleOverlapPolicy.SKIP, catchupWindow: Math.max(every, 10_000) },
  };
  return temporal.call(async (client) => {
    try {
      await client.schedule.create({ scheduleId: scheduleId(settings), ...definition });
    } catch (error) {
      if (!(error instanceof ScheduleAlreadyRunning)) throw error;
      await handleIn(client, settings).update(({ state }) => ({ ...definition, state }));
    }
  });
}

export function deleteFeedSchedule(temporal: Temporal, settings: Settings): Promise<void> {
  return temporal.call((client) => handleIn(client, settings).delete().catch(unlessNotFound));
}

function scheduleId({ temporal }: Settings): string {
  return `${temporal.taskQueue}-feed`;
}

function handleIn(client: Client, settings: Settings): ScheduleHandle {
  return client.schedule.getHandle(scheduleId(settings));
}

function unlessNotFound(error: unknown): undefined {
  if (error instanceof ScheduleNotFoundError) return undefined;
  throw error;
}
