import { MONTHLY } from '../../domain/verification/job.ts';
import { isInStep } from '../../domain/verification/schedule.ts';
import { keptSchedule } from '../../store/verification/schedules.ts';
import { TemporalSchedule } from '../../store/verification/temporal-schedule.ts';
import type { Routine } from '../routine.ts';

export const SCHEDULE_UPKEEP: Routine = {
  workflowType: 'scheduleUpkeep',
  title: 'Upkeep of the schedule',
  every: () => 20_000,
  async isDue(sql, settings, temporal) {
    const live = await new TemporalSchedule(temporal, settings, MONTHLY).describe();
    return !isInStep(live, await keptSchedule(sql, MONTHLY.kind));
  },
};
