import type { Action } from '../domain/actions.ts';
import { jobOf } from '../domain/jobs.ts';
import { casePath, runPath, SCHEDULES_PATH, startPath, withQuery } from './paths.ts';

export interface Place {
  /** A link's text. */
  readonly text: string;
  readonly path: string;
}

/** The page on which an action is done. Undefined for one that only ops can do, at a terminal. */
export function placeOf(action: Action): Place | undefined {
  switch (action.do) {
    case 'list-runs':
      return { text: 'See the runs', path: '/runs' };
    case 'see-run':
    case 'review':
    case 'retry':
    case 'cancel':
    case 'import-results':
      return { text: 'Open the run', path: runPath(action.run) };
    case 'resend':
      return { text: 'Open the run', path: runPath(action.file.runId) };
    case 'start':
      return {
        text: `Start a run: ${jobOf(action).title}`,
        path: startPath(action.kind, { period: action.period }),
      };
    case 'enter-figures':
      return {
        text: `Enter the figures for ${action.year}`,
        path: withQuery('/tables/figures', { year: action.year }),
      };
    case 'record-upload':
      return action.file
        ? { text: "Correct the run's confirmation number", path: runPath(action.file.runId) }
        : { text: 'Find the run, and record its confirmation number', path: '/runs' };
    case 'list-cases':
      return {
        text: 'See the cases',
        path: withQuery('/cases', { stage: action.stage, idleDays: action.idleDays }),
      };
    case 'recheck-case':
      return { text: 'See the cases', path: '/cases' };
    case 'see-case':
      return { text: 'Open the case', path: casePath(action.employeeId) };
    case 'find-employee':
      return { text: 'Find an employee', path: '/employees' };
    case 'import-employees':
      return { text: "Import payroll's export", path: '/employees' };
    case 'schedule':
      return { text: 'See the schedules', path: SCHEDULES_PATH };
    case 'see-feed':
      return { text: 'Open the feed', path: '/feed' };
    case 'verify-record':
    case 'ask-ops':
      return undefined;
  }
}
