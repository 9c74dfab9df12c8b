import { Hono } from 'hono';
import { followUpProgress } from '../../office/verification/progress.ts';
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
    async laterSteps({ context }, status) {
      const progress = await followUpProgress(context, status);
      return [
        { text: 'Uploaded to SSA', isDone: progress.isUploaded },
        { text: 'Results in', isDone: progress.hasResults },
        { text: 'Mismatches settled', isDone: progress.isSettled },
      ].map((step) => ({ ...step, isSkipped: progress.isGivenUp }));
    },
    files: fileCards,
  };
}
