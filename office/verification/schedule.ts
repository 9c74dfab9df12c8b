// What ops do to a schedule. Each action is on the schedule for changes, unless a kind is given.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Run } from '../../domain/runs/run.ts';
import { timingFrom, type TimingRequest } from '../../domain/verification/schedule-inputs.ts';
import {
  copyOf,
  DEFAULT_SCHEDULE,
  jobStartedBy,
  scheduleInWords,
  unlessRemoved,
  type KeptSchedule,
  type ScheduleKind,
  type ScheduleReport,
} from '../../domain/verification/schedule.ts';
import { timingInWords } from '../../domain/verification/timing.ts';
import { audit, SCHEDULE_TRIGGERED, type AuditEvent } from '../../store/ledger/audit.ts';
import { requireUnclaimed } from '../../store/ledger/run-lifecycle.ts';
import { allRuns, runClaiming } from '../../store/ledger/runs.ts';
import {
  keptSchedule,
  saveSchedule,
  withScheduleLock,
} from '../../store/verification/schedules.ts';
import type { TemporalSchedule } from '../../store/verification/temporal-schedule.ts';
import type { ActionContext } from '../context.ts';
import { openOfficeKey, requireFor } from '../office-settings.ts';
import { checkedWithTemporal } from '../runs/current-run.ts';
import { awaitAnswer, requireWorker } from '../waiting.ts';
import { noSchedule, scheduleOf, showSchedule } from './schedule-status.ts';

export async function setSchedule(
  context: ActionContext,
  request: TimingRequest,
  kind: ScheduleKind = DEFAULT_SCHEDULE,
): Promise<ScheduleReport> {
  requireFor(context, 'terms');
  const { timeZone } = context.settings;
  const actor = await context.caller.nameAs('operator');
  return changeSchedule(context, kind, { actor, event: 'schedule-set' }, async (schedule, kept) => {
    const earlier = unlessRemoved(kept);
    const current = (await schedule.describe())?.timing ?? earlier?.timing;
    const timing = timingFrom(request, { now: new Date(), timeZone, current });
    // A schedule that was paused when Temporal lost it stays paused.
    await schedule.set(timing, { paused: Boolean(earlier?.pausedAt) });
    // The cadence has a default, so someone who gives only a time can change it without meaning to.
    if (current && current.every !== timing.every)
      context.caller.warn(`This replaces the earlier timing: ${timingInWords(current)}.`);
  });
}

export async function setPaused(
  context: ActionContext,
  paused: boolean,
  kind: ScheduleKind = DEFAULT_SCHEDULE,
): Promise<ScheduleReport> {
  const actor = await context.caller.nameAs('operator');
  const event = paused ? 'schedule-paused' : 'schedule-resumed';
  return changeSchedule(context, kind, { actor, event }, async (schedule) => {
    if (!(await schedule.describe()))
      throw await noSchedule(context, kind, paused ? 'pause' : 'resume');
    await schedule.setPaused(paused, actor);
  });
}

/** It needs the data key, because only a sealed removal keeps the worker from restoring the schedule. */
export async function removeSchedule(
  context: ActionContext,
  kind: ScheduleKind = DEFAULT_SCHEDULE,
): Promise<{ id: string; removed: KeptSchedule }> {
  const { ledger } = context;
  await openOfficeKey(context);
  const actor = await context.caller.nameAs('operator');
  const schedule = await scheduleOf(context, kind);
  return withScheduleLock(ledger, async () => {
    const now = new Date();
    const kept = await keptSchedule(ledger, kind);
    const live = await schedule.describe();
    const copy = live ? copyOf(kind, live, kept, now) : unlessRemoved(kept);
    if (!copy) throw await noSchedule(context, kind, 'remove');
    await schedule.delete();
    await ledger.transaction(async (sql) => {
      await saveSchedule(sql, { ...copy, removedAt: now });
      await audit(sql, { actor, event: 'schedule-removed', detail: scheduleInWords(copy) });
    });
    return { id: schedule.id, removed: copy };
  });
}

export async function triggerSchedule(
  context: ActionContext,
  kind: ScheduleKind = DEFAULT_SCHEDULE,
): Promise<Run> {
  const { ledger, settings } = context;
  const actor = (await context.caller.signerAs('operator')).name;
  const schedule = await scheduleOf(context, kind);
  const live = await schedule.describe();
  if (!live) throw await noSchedule(context, kind, 'trigger');
  await requireWorker(context);

  const job = jobStartedBy(kind, live.timing);
  const clock = { now: new Date(), scheduledAt: null, timeZone: settings.timeZone };
  const { claim } = job.plan({ kind: job.kind }, clock);
  if (claim !== null) {
    const holder = await runClaiming(ledger, claim);
    if (holder) await checkedWithTemporal(context, holder);
    await requireUnclaimed(ledger, claim);
  }

  const scheduledRuns = async (): Promise<Run[]> =>
    (await allRuns(ledger)).filter(({ workflowId }) => schedule.hasStarted(job, workflowId));
  const earlier = await scheduledRuns();
  // Temporal names each workflow after the second in which it fired, so two cannot share a second.
  if (earlier.some(({ startedAt }) => Date.now() - startedAt.getTime() < 1000)) await sleep(1000);
  await audit(ledger, { actor, event: SCHEDULE_TRIGGERED, detail: job.kind });
  await schedule.trigger();
  return awaitAnswer(context, 'The schedule has fired.', async () =>
    (await scheduledRuns()).find((run) => !earlier.some(({ id }) => id === run.id)),
  );
}

/** Makes a change in Temporal, and then copies the result to the ledger. */
async function changeSchedule(
  context: ActionContext,
  kind: ScheduleKind,
  entry: AuditEvent,
  change: (schedule: TemporalSchedule, kept: KeptSchedule | undefined) => Promise<void>,
): Promise<ScheduleReport> {
  const { ledger } = context;
  const schedule = await scheduleOf(context, kind);
  await withScheduleLock(ledger, async () => {
    const kept = await keptSchedule(ledger, kind);
    await change(schedule, kept);
    const live = await schedule.describe();
    if (!live) throw await noSchedule(context, kind, 'show');
    const copy = copyOf(kind, live, kept, new Date());
    await ledger.transaction(async (sql) => {
      // A machine without the data key cannot seal the copy, so it leaves that to the worker.
      if (sql.keyring.keys) await saveSchedule(sql, copy);
      await audit(sql, { ...entry, detail: scheduleInWords(copy) });
    });
  });
  return showSchedule(context, kind);
}
