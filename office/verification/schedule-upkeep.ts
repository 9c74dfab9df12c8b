import { isInStep, SCHEDULE_KINDS } from '../../domain/verification/schedule.ts';
import { keptSchedule } from '../../store/verification/schedules.ts';
import { TemporalSchedule } from '../../store/verification/temporal-schedule.ts';
import type { Routine } from '../routine.ts';

export const SCHEDULE_UPKEEP: Routine = {
  workflowType: 'scheduleUpkeep',
  title: 'Upkeep of the schedules',
  every: () => 20_000,
  async isDue(sql, settings, temporal) {
    for (const kind of SCHEDULE_KINDS) {
      const live = await new TemporalSchedule(temporal, settings, kind).describe();
      if (!isInStep(live, await keptSchedule(sql, kind))) return true;
    }
    return false;
  },
};
