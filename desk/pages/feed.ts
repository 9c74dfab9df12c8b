import { Hono } from 'hono';
import { html } from 'hono/html';
import { paragraph } from '../../documents/blocks.ts';
import { decisionBlocks, feedFacts, latestFiles, openFileBlocks } from '../../documents/feed.ts';
import { type FeedDecision, type OpenFile } from '../../domain/feed/file.ts';
import { Problem } from '../../domain/problem.ts';
import { decideOnFile, feedStatus, runFeed } from '../../office/feed/actions.ts';
import { action, done } from '../actions/action.ts';
import { hasRole } from '../guards/roles.ts';
import { differencesHtml } from '../html/differences.ts';
import { shown } from '../html/documents.ts';
import { form } from '../html/forms.ts';
import type { Html } from '../html/html.ts';
import { page } from '../html/layout.ts';
import { card } from '../html/parts.ts';
import type { DeskEnv, DeskRequest, DeskRoutes } from '../request.ts';

const PATH = '/feed';
const TITLE = 'Payroll feed';

export function feedRoutes(): DeskRoutes {
  const deciding = (verdict: FeedDecision['verdict'], title: string): ReturnType<typeof action> =>
    action({ title, role: 'clerk', back: () => PATH }, async ({ context, id }) => {
      const { file, later } = await decideOnFile(context, { id: Number(id) || 0 }, verdict);
      return done(PATH, ...decisionBlocks(file, later));
    });
  return new Hono<DeskEnv>()
    .get(PATH, async (c) => {
      const { request } = c.var;
      const { timeZone } = request.context.settings;
      const status = await feedStatus(request.context);
      if (!status)
        return page(
          c,
          { title: TITLE },
          shown([
            paragraph(
              "This office has no feed. Ops can set one up, so that payroll's export arrives by itself.",
            ),
          ]),
        );
      return page(
        c,
        {
          title: TITLE,
          aside: form(request, { action: PATH, buttons: [{ text: 'Look for new files' }] }),
        },
        html`${status.open.map((file) => openFileCard(request, file))}
        ${shown([...feedFacts(status, timeZone), ...latestFiles(status, timeZone)])}`,
      );
    })
    .post(
      PATH,
      action({ title: 'Looking for new files', role: null }, async ({ context }) => {
        const report = await runFeed(context);
        if (report.failure !== null) throw new Problem(report.failure);
        return done(
          PATH,
          paragraph('The feed has looked for new files. This page shows what it found.'),
        );
      }),
    )
    .post(`${PATH}/:id/accept`, deciding('accept', 'Importing the file'))
    .post(`${PATH}/:id/skip`, deciding('skip', 'Skipping the file'));
}

function openFileCard(request: DeskRequest, file: OpenFile): Html {
  const path = `${PATH}/${file.id}`;
  const isHeld = file.state === 'held';
  const choices = hasRole(request, 'clerk')
    ? html`${file.preview && differencesHtml(file.preview.differences)}
      ${isHeld && form(request, { action: `${path}/accept`, buttons: [{ text: 'Accept and import it', look: 'primary' }] })}
      ${form(request, { action: `${path}/skip`, buttons: [{ text: 'Skip it' }] })}`
    : html`<p>A clerk can ${isHeld ? 'accept or skip' : 'skip'} it.</p>`;
  return card(
    `${file.name} is ${file.state}`,
    html`${shown(openFileBlocks(file))} ${choices}`,
    isHeld ? 'waiting' : 'bad',
  );
}
