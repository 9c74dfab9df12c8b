import { scheduleRestoredEmail } from '../../documents/verification/schedule.ts';
import {
  copyOf,
  isInStep,
  scheduleInWords,
  unlessRemoved,
  type ScheduleKind,
} from '../../domain/verification/schedule.ts';
import { audit } from '../../store/ledger/audit.ts';
import {
  keptSchedule,
  saveSchedule,
  withScheduleLock,
} from '../../store/verification/schedules.ts';
import { TemporalSchedule } from '../../store/verification/temporal-schedule.ts';
import { sendOnce } from '../send-mail.ts';
import type { Services } from '../services.ts';

/**
 * Copies Temporal's schedule to the ledger if the two differ. That adopts a schedule from an earlier
 * release, and a change that was made on another machine or with Temporal's own tools.
 */
export function adoptSchedule(
  { ledger, settings, temporal }: Services,
  kind: ScheduleKind,
): Promise<{
  isLost: boolean;
}> {
  return withScheduleLock(ledger, async () => {
    const kept = await keptSchedule(ledger, kind);
    const live = await new TemporalSchedule(temporal, settings, kind).describe();
    if (isInStep(live, kept)) return { isLost: false };
    if (!live) return { isLost: true };
    const copy = copyOf(kind, live, kept, new Date());
    await ledger.transaction(async (sql) => {
      await saveSchedule(sql, copy);
      await audit(sql, { event: 'schedule-adopted', detail: scheduleInWords(copy) });
    });
    return { isLost: false };
  });
}

export function restoreSchedule(
  { ledger, settings, temporal }: Services,
  kind: ScheduleKind,
): Promise<void> {
  return withScheduleLock(ledger, async () => {
    const kept = unlessRemoved(await keptSchedule(ledger, kind));
    const schedule = new TemporalSchedule(temporal, settings, kind);
    // Ops may have removed it or set it again since it was found to be lost.
    if (!kept || (await schedule.describe())) return;
    // The entry commits only if Temporal has accepted the schedule.
    await ledger.transaction(async (sql) => {
      await audit(sql, { event: 'schedule-restored', detail: scheduleInWords(kept) });
      await schedule.set(kept.timing, { paused: kept.pausedAt !== null });
    });
  });
}

export async function announceScheduleRestored(
  services: Services,
  kind: ScheduleKind,
): Promise<void> {
  const kept = unlessRemoved(await keptSchedule(services.ledger, kind));
  if (!kept) return;
  await sendOnce(services, { runId: null, name: 'schedule-restored' }, scheduleRestoredEmail(kept));
}
