import { opsCommand } from '../../domain/actions.ts';
import { periodAt } from '../../domain/calendar.ts';
import { Problem } from '../../domain/problem.ts';
import type { Run } from '../../domain/runs/run.ts';
import { MONTHLY } from '../../domain/verification/job.ts';
import {
  copyOf,
  periodsWithoutRun,
  timingFrom,
  unlessRemoved,
  type KeptSchedule,
  type LiveSchedule,
  type ScheduleStatus,
} from '../../domain/verification/schedule.ts';
import { say } from '../../domain/wording.ts';
import { unlessDenied } from '../../store/integrity/caveats.ts';
import { audit, SCHEDULE_TRIGGERED, type AuditEvent } from '../../store/ledger/audit.ts';
import { requireUnclaimed } from '../../store/ledger/run-lifecycle.ts';
import { allRuns, runClaiming } from '../../store/ledger/runs.ts';
import {
  keptSchedule,
  saveSchedule,
  withScheduleLock,
} from '../../store/verification/schedules.ts';
import { TemporalSchedule } from '../../store/verification/temporal-schedule.ts';
import type { ActionContext } from '../context.ts';
import { openOfficeKey, requireFor } from '../office-settings.ts';
import { checkedWithTemporal } from '../runs/current-run.ts';
import { awaitAnswer, requireWorker } from '../waiting.ts';

export async function setSchedule(
  context: ActionContext,
  options: { readonly day: string; readonly time: string },
): Promise<ScheduleStatus> {
  requireFor(context, 'terms');
  const timing = timingFrom(options, context.settings.timeZone);
  const actor = await context.caller.nameAs('operator');
  const detail = `Day ${timing.day} at ${timing.time} (${timing.timeZone})`;
  return changeSchedule(context, { actor, event: 'schedule-set', detail }, (schedule, kept) =>
    // A schedule that was paused when Temporal lost it stays paused.
    schedule.set(timing, { paused: Boolean(unlessRemoved(kept)?.pausedAt) }),
  );
}

export async function setPaused(context: ActionContext, paused: boolean): Promise<ScheduleStatus> {
  const actor = await context.caller.nameAs('operator');
  const event = paused ? 'schedule-paused' : 'schedule-resumed';
  return changeSchedule(context, { actor, event }, async (schedule, kept) => {
    await requireLive(schedule, kept);
    await schedule.setPaused(paused, actor);
  });
}

/** It needs the data key, because only a sealed removal keeps the worker from restoring the schedule. */
export async function removeSchedule(context: ActionContext): Promise<{ id: string }> {
  const { ledger } = context;
  await openOfficeKey(context);
  const actor = await context.caller.nameAs('operator');
  const schedule = await monthlySchedule(context);
  await withScheduleLock(ledger, async () => {
    const now = new Date();
    const kept = await keptSchedule(ledger, MONTHLY.kind);
    const live = await schedule.describe();
    const copy = live ? copyOf(MONTHLY.kind, live, kept, now) : unlessRemoved(kept);
    if (!copy) throw noSchedule(kept);
    await schedule.delete();
    await ledger.transaction(async (sql) => {
      await saveSchedule(sql, { ...copy, removedAt: now });
      await audit(sql, { actor, event: 'schedule-removed' });
    });
  });
  return { id: schedule.id };
}

export async function triggerSchedule(context: ActionContext): Promise<Run> {
  const { ledger } = context;
  const actor = (await context.caller.signerAs('operator')).name;
  const schedule = await monthlySchedule(context);
  await requireLive(schedule, await keptSchedule(ledger, MONTHLY.kind));
  await requireWorker(context);

  const period = periodAt(new Date(), context.settings.timeZone);
  const holder = await runClaiming(ledger, period);
  if (holder) await checkedWithTemporal(context, holder);
  await requireUnclaimed(ledger, period);

  await audit(ledger, { actor, event: SCHEDULE_TRIGGERED });
  await schedule.trigger();
  return awaitAnswer(context, 'The schedule has fired.', () => runClaiming(ledger, period));
}

export async function showSchedule(context: ActionContext): Promise<ScheduleStatus> {
  const now = new Date();
  const schedule = await monthlySchedule(context);
  // An approver's account cannot read the ledger's copy, and goes by Temporal alone.
  const kept = await unlessDenied(keptSchedule(context.ledger, MONTHLY.kind));
  const live = await requireLive(schedule, kept);
  const runs = await allRuns(context.ledger);
  return {
    id: schedule.id,
    paused: live.paused,
    ...live.timing,
    nextRuns: live.paused ? [] : live.nextRuns.slice(0, 3),
    missed: periodsWithoutRun(copyOf(MONTHLY.kind, live, kept, now), runs, now),
  };
}

/** Makes a change in Temporal, and then copies the result to the ledger. */
async function changeSchedule(
  context: ActionContext,
  entry: AuditEvent,
  change: (schedule: TemporalSchedule, kept: KeptSchedule | undefined) => Promise<void>,
): Promise<ScheduleStatus> {
  const { ledger } = context;
  const schedule = await monthlySchedule(context);
  await withScheduleLock(ledger, async () => {
    const kept = await keptSchedule(ledger, MONTHLY.kind);
    await change(schedule, kept);
    const copy = copyOf(MONTHLY.kind, await requireLive(schedule, kept), kept, new Date());
    await ledger.transaction(async (sql) => {
      // A machine without the data key cannot seal the copy, so it leaves that to the worker.
      if (sql.keyring.keys) await saveSchedule(sql, copy);
      await audit(sql, entry);
    });
  });
  return showSchedule(context);
}

async function monthlySchedule(context: ActionContext): Promise<TemporalSchedule> {
  return new TemporalSchedule(await context.temporal(), context.settings, MONTHLY);
}

async function requireLive(
  schedule: TemporalSchedule,
  kept: KeptSchedule | undefined,
): Promise<LiveSchedule> {
  const live = await schedule.describe();
  if (!live) throw noSchedule(kept);
  return live;
}

function noSchedule(kept: KeptSchedule | undefined): Problem {
  if (kept && !kept.removedAt)
    return new Problem('Temporal has lost the monthly schedule.', {
      next: say`A running worker restores it within seconds. To check on the worker: ${opsCommand('doctor')}`,
    });
  return new Problem(
    kept ? 'The monthly schedule was removed.' : 'There is no monthly schedule yet.',
    { next: say`Create it with: ${opsCommand('schedule set')}` },
  );
}
