export { scheduleResult as run } from '../../schedule.ts';
