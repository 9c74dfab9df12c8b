import { Hono } from 'hono';
import { html } from 'hono/html';
import { alert } from '../../documents/blocks.ts';
import type { SignedInUser } from '../../office/people/sign-in.ts';
import { NO_SUCH_PAGE } from '../guards/refusal.ts';
import { requireRole } from '../guards/roles.ts';
import { shown } from '../html/documents.ts';
import type { Html } from '../html/html.ts';
import { page } from '../html/layout.ts';
import { progressBar } from '../html/parts.ts';
import type { DeskContext, DeskEnv, DeskRoutes } from '../request.ts';
import { sendDownload } from './download.ts';
import { readPosted } from './posted.ts';
import type { Task } from './task.ts';
import type { Busy } from './uploads.ts';

const PATIENCE_MS = 1500;

export function taskRoutes(): DeskRoutes {
  const taskOf = (c: DeskContext): Task =>
    c.var.request.desk.tasks.of(ownerOf(c.var.request), c.req.param('id') ?? '');
  return new Hono<DeskEnv>()
    .get('/tasks/:id', (c) => taskPage(c, taskOf(c)))
    .post('/tasks/:id', async (c) => {
      const task = taskOf(c);
      requireRole(c.var.request, task.role);
      task.view();
      if (task.answer(Number(c.req.query('question')), await readPosted(c)))
        c.var.request.desk.tasks.keep(task);
      return onward(c, task);
    })
    .post('/tasks/:id/leave', (c) => {
      const task = taskOf(c);
      // The page's script sends the number of the page that was left. The button sends no number,
      // and always counts as leaving the newest page.
      const view = c.req.query('view');
      task.leave(view === undefined ? task.view() : Number(view));
      return view === undefined ? c.redirect(task.back, 303) : c.body(null, 204);
    })
    .post('/tasks/:id/download', async (c) => {
      const task = taskOf(c);
      const { outcome } = task;
      if (!outcome || 'to' in outcome || !outcome.download) throw NO_SUCH_PAGE;
      requireRole(c.var.request, task.role);
      return sendDownload(c, await outcome.download(c.req.query('file')));
    });
}

function taskPage(c: DeskContext, task: Task): Response | Promise<Response> {
  const { outcome, question, path, back, upload } = task;
  if (outcome && 'to' in outcome) return onward(c, task);
  const view = task.view();
  const whenLeft = upload && html`<div hidden data-when-left="${path}/leave?view=${view}"></div>`;
  const wayBack = (text: string): Html =>
    upload
      ? html`<form method="post" action="${path}/leave">
            <p><button class="link">${text}</button></p>
          </form>
          ${whenLeft}`
      : html`<p><a href="${back}">${text}</a></p>`;
  if (outcome)
    return page(
      c,
      { title: outcome.title },
      html`${shown(task.warnings.map(alert))} ${outcome.body(`${path}/download`)}
      ${wayBack('Go back')}`,
    );
  if (question)
    return page(
      c,
      { title: question.title },
      html`${question.body(task.answerPath)} ${wayBack('Go back, and change nothing')}`,
    );
  return page(
    c,
    { title: task.title, isChanging: true },
    html`${progressBar(task.progress)} ${whenLeft}`,
  );
}

/**
 * The page that says that there is no memory for another upload. It lists the user's own uploads,
 * since those may be what is using the memory.
 */
export function busyPage(c: DeskContext, busy: Busy, back: string): Response | Promise<Response> {
  const { request } = c.var;
  const own = request.desk.tasks.withUploads(ownerOf(request)).map(
    ({ path, title, question, outcome }) =>
      html`<li>
        <a href="${path}"
          >${(outcome && 'title' in outcome ? outcome : question)?.title ?? title}</a
        >
      </li>`,
  );
  c.status(busy.status);
  c.header('Retry-After', '60');
  return page(
    c,
    { title: 'The desk is busy' },
    html`<p>${busy.message} ${busy.next}</p>
      ${
        own.length > 0 &&
        html`<p>You have files open on these pages. Finishing or leaving one makes room.</p>
          <ul>
            ${own}
          </ul>`
      }
      <p><a href="${back}">Go back to the form</a></p>`,
  );
}

export function ownerOf({ person, via, passkey }: SignedInUser): string {
  return `${person.name} ${passkey?.id ?? via}`;
}

/**
 * Waits briefly for the task. If it has ended with a page to go to, this goes there, and otherwise
 * to the task's own page.
 */
export async function onward(c: DeskContext, task: Task): Promise<Response> {
  await task.atRest(PATIENCE_MS);
  const { outcome, warnings } = task;
  if (!outcome || !('to' in outcome)) return c.redirect(task.path, 303);
  const { to, flash } = outcome;
  if (flash)
    c.var.request.desk.flashes.leave(
      c.var.request.session,
      to,
      'notice' in flash ? { notice: [...flash.notice, ...warnings.map(alert)] } : flash,
    );
  return c.redirect(to, 303);
}
