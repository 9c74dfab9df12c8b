import {
  ScheduleAlreadyRunning,
  ScheduleNotFoundError,
  ScheduleOverlapPolicy,
  type ScheduleDescription,
  type ScheduleHandle,
  type ScheduleOptions,
} from '@temporalio/client';
import type { Job } from '../../domain/runs/job.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { calendarOf, type LiveSchedule, type Timing } from '../../domain/verification/schedule.ts';
import type { Temporal } from '../temporal/connect.ts';

/** The Schedule in Temporal that starts one kind of run. It need not exist. */
export class TemporalSchedule {
  readonly id: string;
  readonly #temporal: Temporal;
  readonly #taskQueue: string;
  readonly #job: Job;

  constructor(temporal: Temporal, settings: Settings, job: Job) {
    this.#temporal = temporal;
    this.#taskQueue = settings.temporal.taskQueue;
    this.#job = job;
    this.id = `${this.#taskQueue}-${job.kind}`;
  }

  /** Undefined if Temporal does not have it. */
  async describe(): Promise<LiveSchedule | undefined> {
    const description = await this.#ifPresent((handle) => handle.describe());
    return (
      description && {
        timing: timingOf(description),
        paused: description.state.paused,
        createdAt: description.info.createdAt,
        nextRuns: description.info.nextActionTimes,
      }
    );
  }

  /** Creates it, or changes its timing. `paused` applies only if it is created. */
  async set(timing: Timing, { paused }: { readonly paused: boolean }): Promise<void> {
    const definition = this.#definition(timing);
    try {
      await this.#temporal.call((client) =>
        client.schedule.create({ scheduleId: this.id, ...definition, state: { paused } }),
      );
    } catch (error) {
      if (!(error instanceof ScheduleAlreadyRunning)) throw error;
      await this.#call((handle) => handle.update(({ state }) => ({ ...definition, state })));
    }
  }

  setPaused(paused: boolean, actor: string): Promise<void> {
    return this.#call((handle) =>
      paused ? handle.pause(`Paused by ${actor}`) : handle.unpause(`Resumed by ${actor}`),
    );
  }

  trigger(): Promise<void> {
    return this.#call((handle) => handle.trigger(ScheduleOverlapPolicy.ALLOW_ALL));
  }

  async delete(): Promise<void> {
    await this.#ifPresent((handle) => handle.delete());
  }

  #definition(timing: Timing): Pick<ScheduleOptions, 'spec' | 'action' | 'policies'> {
    return {
      spec: { calendars: [calendarOf(timing)], timezone: timing.timeZone },
      action: {
        type: 'startWorkflow',
        workflowType: this.#job.workflowType,
        staticSummary: `${this.#job.title}, by the schedule`,
        workflowId: this.id,
        taskQueue: this.#taskQueue,
        args: [],
      },
      // By default, a run that still awaits approval would make Temporal skip the next month's.
      policies: { overlap: ScheduleOverlapPolicy.ALLOW_ALL, catchupWindow: '27 days' },
    };
  }

  #call<T>(work: (handle: ScheduleHandle) => Promise<T>): Promise<T> {
    return this.#temporal.call((client) => work(client.schedule.getHandle(this.id)));
  }

  #ifPresent<T>(work: (handle: ScheduleHandle) => Promise<T>): Promise<T | undefined> {
    return this.#call((handle) =>
      work(handle).catch((error: unknown) =>
        error instanceof ScheduleNotFoundError ? undefined : Promise.reject(error),
      ),
    );
  }
}

function timingOf({ spec }: ScheduleDescription): Timing {
  const [calendar] = spec.calendars ?? [];
  const time = [calendar?.hour, calendar?.minute]
    .map((ranges) => String(ranges?.[0]?.start ?? 0).padStart(2, '0'))
    .join(':');
  const day = calendar?.dayOfMonth[0]?.start ?? 1;
  return { every: 'month', day, time, timeZone: spec.timezone || 'UTC' };
}
