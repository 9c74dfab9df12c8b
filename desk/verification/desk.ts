import { Hono } from 'hono';
import { isAwaited, lacksAnswers, stageOf } from '../../domain/verification/uploads.ts';
import { SCHEDULES_PATH } from '../paths.ts';
import type { DeskEnv, JobDesk } from '../request.ts';
import { caseActionRoutes } from './case-actions.ts';
import { caseRoutes } from './cases.ts';
import { fileCards, fileRoutes } from './files.ts';
import { KeptReadiness } from './kept-readiness.ts';
import { readinessOverview, reportRoutes } from './readiness.ts';
import { scheduleRoutes } from './schedules.ts';

export function verificationDesk(): JobDesk {
  const readiness = new KeptReadiness();
  return {
    routes: new Hono<DeskEnv>()
      .route('/', fileRoutes())
      .route('/', scheduleRoutes())
      .route('/', caseRoutes())
      .route('/', caseActionRoutes())
      .route('/', reportRoutes(readiness)),
    links: [
      { path: '/cases', text: 'Cases' },
      { path: '/report', text: 'Readiness' },
      { path: SCHEDULES_PATH, text: 'Schedules', role: 'operator' },
    ],
    overview: (request) => readinessOverview(request, readiness),
    laterSteps: ({ files }) => [
      {
        text: 'Upload to SSA',
        isDone: files.length > 0 && files.every((file) => stageOf(file) !== 'to-upload'),
      },
      {
        text: 'Results',
        isDone: files.length > 0 && !files.some((file) => isAwaited(file) || lacksAnswers(file)),
      },
    ],
    files: fileCards,
  };
}
