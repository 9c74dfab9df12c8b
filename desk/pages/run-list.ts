import { Hono } from 'hono';
import { html } from 'hono/html';
import { viewsOf } from '../../documents/jobs.ts';
import { dayIn, longDate } from '../../domain/calendar.ts';
import { marked } from '../../domain/caveat.ts';
import { jobOf } from '../../domain/jobs.ts';
import type { RunState } from '../../domain/runs/run.ts';
import type { RunStatus } from '../../domain/runs/status.ts';
import { capitalized } from '../../domain/words.ts';
import { pageOfRuns } from '../../office/runs/status.ts';
import type { Html } from '../html/html.ts';
import { page } from '../html/layout.ts';
import { badge, linkTo, listing, nothing, pageNumber, pager, type Tone } from '../html/parts.ts';
import { runPath } from '../paths.ts';
import type { DeskEnv, DeskRoutes } from '../request.ts';

const PER_PAGE = 25;

const STATES: Readonly<Record<RunState, readonly [string, Tone]>> = {
  selecting: ['Selecting', 'plain'],
  'awaiting-approval': ['Awaiting approval', 'waiting'],
  delivering: ['Delivering', 'plain'],
  'needs-attention': ['Needs attention', 'bad'],
  completed: ['Completed', 'good'],
  rejected: ['Rejected', 'bad'],
  expired: ['Expired', 'plain'],
  cancelled: ['Cancelled', 'plain'],
};

export function runListRoutes(): DeskRoutes {
  return new Hono<DeskEnv>().get('/runs', async (c) => {
    const { context } = c.var.request;
    const { timeZone } = context.settings;
    const number = pageNumber(c.req.query('page'));
    const { runs, total } = await pageOfRuns(context, (number - 1) * PER_PAGE, PER_PAGE);
    const rows = runs.map((run) => [
      linkTo(runPath(run.id), capitalized(jobOf(run).describe(run, timeZone).replace(/^the /, ''))),
      stateBadge(run),
      longDate(dayIn(run.startedAt, timeZone)),
      run.counts.written,
      run.counts.held,
    ]);
    return page(
      c,
      { title: 'Runs', aside: html`<a class="button" href="/start">Start a run</a>` },
      html` ${rows.length > 0 ? listing(['Run', 'State', 'Started', 'Records', 'Held'], rows) : nothing('There are no runs yet.')}
      ${pager({ Newer: number > 1 && `/runs?page=${number - 1}`, Older: number * PER_PAGE < total && `/runs?page=${number + 1}` })}`,
    );
  });
}

export function stateBadge(status: RunStatus): Html {
  const pending = status.state === 'completed' && viewsOf(status).status(status).pending;
  if (pending) return badge(capitalized(pending), 'waiting');
  const [label, tone] = STATES[status.state];
  return badge(marked(label, status.endCaveat), tone);
}
