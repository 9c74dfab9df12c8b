import {
  ScheduleAlreadyRunning,
  ScheduleNotFoundError,
  ScheduleOverlapPolicy,
  type ScheduleHandle,
  type ScheduleOptions,
} from '@temporalio/client';
import type { Job } from '../../domain/runs/job.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import {
  jobStartedBy,
  type LiveSchedule,
  type ScheduleKind,
} from '../../domain/verification/schedule.ts';
import type { Cadence, Timing } from '../../domain/verification/timing.ts';
import type { Temporal } from '../temporal/connect.ts';
import { specOf, timingOf } from './schedule-spec.ts';

/**
 * The schedule for changes keeps its released ID at every cadence. A change of cadence is then one
 * update to one Schedule, and cannot leave two of them firing.
 */
const ID_SUFFIXES: Readonly<Record<ScheduleKind, string>> = { changes: 'monthly', full: 'full' };

/** Each is shorter than the time between two runs, so after an outage only the latest one starts. */
const CATCH_UP_WINDOWS = {
  week: '6 days',
  '2weeks': '13 days',
  month: '27 days',
  quarter: '88 days',
} as const satisfies Record<Cadence, string>;

/** One of the office's Schedules in Temporal. It need not exist. */
export class TemporalSchedule {
  readonly id: string;
  readonly #temporal: Temporal;
  readonly #taskQueue: string;
  readonly #kind: ScheduleKind;

  constructor(temporal: Temporal, settings: Settings, kind: ScheduleKind) {
    this.#temporal = temporal;
    this.#taskQueue = settings.temporal.taskQueue;
    this.#kind = kind;
    this.id = `${this.#taskQueue}-${ID_SUFFIXES[kind]}`;
  }

  /** Undefined if Temporal does not have it. */
  async describe(): Promise<LiveSchedule | undefined> {
    const description = await this.#ifPresent((handle) => handle.describe());
    return (
      description && {
        timing: timingOf(description.spec),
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

  /** Whether this is one of the job's workflows that the Schedule started. */
  hasStarted(job: Job, workflowId: string): boolean {
    return workflowId.startsWith(`${this.#workflowIdFor(job)}-`);
  }

  /** Temporal adds the time of each firing to it. */
  #workflowIdFor(job: Job): string {
    return `${this.#taskQueue}-${job.kind}`;
  }

  #definition(timing: Timing): Pick<ScheduleOptions, 'spec' | 'action' | 'policies'> {
    const job = jobStartedBy(this.#kind, timing);
    return {
      spec: specOf(timing),
      action: {
        type: 'startWorkflow',
        workflowType: job.workflowType,
        staticSummary: `${job.title}, by the schedule`,
        workflowId: this.#workflowIdFor(job),
        taskQueue: this.#taskQueue,
        args: [],
      },
      // By default, a run that still awaits approval would make Temporal skip the next one.
      policies: {
        overlap: ScheduleOverlapPolicy.ALLOW_ALL,
        catchupWindow: CATCH_UP_WINDOWS[timing.every],
      },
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
