import { Hono } from 'hono';
import { Flashes } from './actions/flash.ts';
import { Tasks } from './actions/tasks.ts';
import { taskRoutes } from './actions/task-pages.ts';
import { UploadBudget } from './actions/uploads.ts';
import { NO_SUCH_PAGE } from './guards/refusal.ts';
import { rightHost, sameOrigin, strictHeaders, uploadLimit } from './guards/request.ts';
import { closedAfterRestore } from './guards/restored.ts';
import { signedIn } from './guards/session.ts';
import { healthRoutes } from './health.ts';
import { jobDesks } from './jobs.ts';
import { auditRoutes } from './pages/audit.ts';
import { signInRoutes, signOutRoutes } from './pages/sign-in.ts';
import { employeeRoutes } from './pages/employees.ts';
import { feedRoutes } from './pages/feed.ts';
import { firstPasskeyRoutes } from './pages/first-passkey.ts';
import { importRoutes } from './pages/import.ts';
import { problemPage } from './pages/problem.ts';
import { runRoutes } from './pages/run.ts';
import { runActionRoutes } from './pages/run-actions.ts';
import { runListRoutes } from './pages/run-list.ts';
import { selfServiceRoutes } from './pages/self-service.ts';
import { startRoutes } from './pages/start.ts';
import { summaryRoutes } from './pages/summaries.ts';
import { todayRoutes } from './pages/today.ts';
import { undoRoutes } from './pages/undo.ts';
import { staticFiles } from './static-files.ts';
import type { Desk, DeskEnv, DeskRoutes } from './request.ts';

/**
 * Builds the desk's routes. Their order matters: every route that is added after `signedIn`
 * requires a signed-in user.
 */
export function deskApp(context: Desk['context'], log: Desk['log']): DeskRoutes {
  const desk: Desk = {
    context,
    log,
    jobs: jobDesks(),
    tasks: new Tasks(),
    uploads: new UploadBudget(),
    flashes: new Flashes(),
  };
  const app = new Hono<DeskEnv>()
    .use(strictHeaders)
    .route('/', healthRoutes(desk))
    .use(rightHost(desk), sameOrigin(desk))
    .route('/', staticFiles())
    .use(closedAfterRestore(desk))
    .route('/', signInRoutes(desk))
    .use(signedIn(desk), uploadLimit(desk))
    .route('/', signOutRoutes())
    .route('/', firstPasskeyRoutes(desk))
    .route('/', taskRoutes())
    .route('/', todayRoutes())
    .route('/', runListRoutes())
    .route('/', startRoutes())
    .route('/', runRoutes())
    .route('/', runActionRoutes())
    .route('/', employeeRoutes())
    .route('/', importRoutes())
    .route('/', selfServiceRoutes())
    .route('/', undoRoutes())
    .route('/', feedRoutes())
    .route('/', summaryRoutes())
    .route('/', auditRoutes());
  for (const { routes } of Object.values(desk.jobs)) app.route('/', routes);
  return app
    .notFound((c) => problemPage(c, desk, NO_SUCH_PAGE))
    .onError((error, c) => problemPage(c, desk, error));
}
