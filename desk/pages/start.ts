import { Hono } from 'hono';
import { html } from 'hono/html';
import { paragraph } from '../../documents/blocks.ts';
import { JOBS } from '../../domain/jobs.ts';
import { Problem } from '../../domain/problem.ts';
import type { Job } from '../../domain/runs/job.ts';
import { startJob } from '../../office/starts.ts';
import { action, done } from '../actions/action.ts';
import { fieldsOf } from '../actions/answers.ts';
import { form } from '../html/forms.ts';
import { page } from '../html/layout.ts';
import { linkTo } from '../html/parts.ts';
import { runPath, startPath } from '../paths.ts';
import type { DeskEnv, DeskRoutes } from '../request.ts';

export function startRoutes(): DeskRoutes {
  const routes = new Hono<DeskEnv>().get('/start', (c) =>
    page(
      c,
      { title: 'Start a run' },
      html`<ul class="to-do">
        ${JOBS.map(
          ({ kind, title, purpose }) =>
            html`<li>
              <div>
                ${linkTo(startPath(kind), title)}
                <p class="small">${purpose}</p>
              </div>
            </li>`,
        )}
      </ul>`,
    ),
  );
  for (const job of JOBS) routes.route('/', routesFor(job));
  return routes;
}

function routesFor(job: Job): DeskRoutes {
  const { kind, title, purpose, inputs, needsApproval } = job;
  const path = startPath(kind);
  const fields = fieldsOf(inputs);
  return new Hono<DeskEnv>()
    .get(path, (c) => {
      const isBarring = needsApproval && !c.var.request.context.settings.approval.allowOwnRun;
      const filledIn = fields.map((field) => ({ ...field, value: c.req.query(field.name) }));
      const needsFilesAgain =
        filledIn.some(({ value }) => value) && fields.some(({ kind }) => kind === 'file');
      const other = c.var.request.desk.jobs[job.name]?.otherStart;
      return page(
        c,
        { title },
        html`<p>${purpose} ${isBarring && 'Whoever starts it cannot approve it.'}</p>
          ${other && html`<p>${linkTo(other.path, other.text)}</p>`}
          ${needsFilesAgain && html`<p>This is filled in from the earlier run, except for its files. Choose each of them again.</p>`}
          ${form(c.var.request, { action: path, fields: filledIn, buttons: [{ text: 'Start', look: 'primary' }] })}`,
      );
    })
    .post(
      path,
      action({ title: 'Starting', role: null, inputs }, async ({ context, task, answers }) => {
        const missing = fields.find(
          ({ name, required }) => required && answers[name] === undefined,
        );
        if (missing) throw new Problem(`"${missing.label}" is needed.`, { input: missing });
        const run = await startJob(context, job, answers);
        return done(runPath(run.id), paragraph('The run has started.'), ...task.told);
      }),
    );
}
