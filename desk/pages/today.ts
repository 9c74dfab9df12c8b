import { Hono } from 'hono';
import { html } from 'hono/html';
import { dayIn, longDate } from '../../domain/calendar.ts';
import { jobOf } from '../../domain/jobs.ts';
import type { Run } from '../../domain/runs/run.ts';
import { capitalized, formatCount, plural } from '../../domain/words.ts';
import { todayIn } from '../../office/context.ts';
import { runsUnderWay, statusOf } from '../../office/runs/status.ts';
import { hasRole } from '../guards/roles.ts';
import type { Html } from '../html/html.ts';
import { page } from '../html/layout.ts';
import { badge, linkTo, nothing } from '../html/parts.ts';
import { runPath } from '../paths.ts';
import type { DeskEnv, DeskRoutes, ToDo, DeskRequest } from '../request.ts';
import { whyNotApprove } from './run-actions.ts';

export function todayRoutes(): DeskRoutes {
  return new Hono<DeskEnv>().get('/', async (c) => {
    const { request } = c.var;
    const jobs = Object.values(request.desk.jobs);
    const runs = await runsUnderWay(request.context);
    const lists = await Promise.all([
      ...runs.map((run) => toDoFor(request, run)),
      ...jobs.map((job) => job.toDo?.(request) ?? []),
    ]);
    const all = lists
      .flat()
      .toSorted((a, b) => Number(b.isUrgent ?? false) - Number(a.isUrgent ?? false));
    const mine = all.filter(({ role, isBarred }) => hasRole(request, role) && !isBarred);
    const others = all.filter((each) => !mine.includes(each));
    return page(
      c,
      {
        title: 'Today',
        aside: html`<span class="small">${longDate(todayIn(request.context))}</span>`,
      },
      html` <h2>For you</h2>
        ${mine.length > 0 ? toDoList(mine) : nothing('Nothing needs you.')}
        ${
          others.length > 0 &&
          html`<h2>For others</h2>
            ${toDoList(others)}`
        }
        ${jobs.map((job) => job.overview?.(request))}`,
    );
  });
}

async function toDoFor(request: DeskRequest, run: Run): Promise<ToDo[]> {
  const { timeZone } = request.context.settings;
  const name = jobOf(run).describe(run, timeZone);
  const path = runPath(run.id);
  if (run.failure)
    return [
      {
        role: 'operator',
        text: `Retry ${name}`,
        detail: `It stopped at the step "${run.failure.step}".`,
        path,
        isUrgent: true,
      },
    ];
  if (run.state !== 'awaiting-approval') return [];
  const { counts, alerts, approvedBy, expiresAt } = await statusOf(request.context, run);
  const detail = `${plural(counts.written, jobOf(run).words.item)}${counts.held > 0 ? `, ${formatCount(counts.held)} held` : ''}.${expiresAt ? ` Decide by ${longDate(dayIn(expiresAt, timeZone))}.` : ''}`;
  return [
    {
      role: 'approver',
      text: `Review ${name}`,
      detail,
      path,
      isUrgent: alerts.length > 0,
      isBarred: whyNotApprove(request, run, approvedBy) !== undefined,
    },
  ];
}

function toDoList(items: readonly ToDo[]): Html {
  return html`<ul class="to-do">
    ${items.map(
      ({ role, text, detail, path, isUrgent }) =>
        html`<li>
          <div>
            ${linkTo(path, text)}
            <p class="small">${detail}</p>
          </div>
          ${isUrgent ? badge('Urgent', 'bad') : badge(capitalized(role), 'plain')}
        </li>`,
    )}
  </ul>`;
}
