import { Hono } from 'hono';
import { html } from 'hono/html';
import { paragraph } from '../../documents/blocks.ts';
import { figureHint, figuresPreview } from '../../documents/tables/figures.ts';
import { FIGURES_INPUTS } from '../../domain/tables/figures.ts';
import { type ActionContext, todayIn } from '../../office/context.ts';
import { figuresOf, type FiguresProposal, previewFigures } from '../../office/tables/figures.ts';
import { startTransactions } from '../../office/tables/start.ts';
import { action, done } from '../actions/action.ts';
import type { Task } from '../actions/task.ts';
import { shown } from '../html/documents.ts';
import { form } from '../html/forms.ts';
import type { Html } from '../html/html.ts';
import { page } from '../html/layout.ts';
import { tabs } from '../html/parts.ts';
import { runPath, withQuery } from '../paths.ts';
import type { DeskEnv, DeskRoutes } from '../request.ts';

export const FIGURES_PATH = '/tables/figures';

const YEARS_BACK = 2;
const YEARS_AHEAD = 2;

export function figuresRoutes(): DeskRoutes {
  return new Hono<DeskEnv>()
    .get(FIGURES_PATH, async (c) => {
      const { request } = c.var;
      const { context } = request;
      const query = c.req.query();
      const year = query.year ?? usualYear(context);
      const figures = (await figuresOf(context, year)).map((figure) => ({
        ...FIGURES_INPUTS[figure.name],
        hint: figureHint(figure, year),
      }));
      const fields = [...figures, FIGURES_INPUTS.reference].map((field) => ({
        ...field,
        value: query[field.name],
      }));
      return page(
        c,
        { title: `Figures for ${year}` },
        html`${yearChooser(context, year)}
          <p>Type only the figures that change. They take effect once they are approved.</p>
          ${form(request, {
            action: withQuery(FIGURES_PATH, { year }),
            fields,
            buttons: [{ text: 'Check the figures', look: 'primary' }],
          })}`,
      );
    })
    .post(
      FIGURES_PATH,
      action(
        { title: 'Starting', role: null, inputs: FIGURES_INPUTS },
        async ({ context, task, answers, query: { year = '' } }) => {
          const proposal = await previewFigures(context, year, answers);
          if (!(await askToStart(context, task, proposal, year)))
            return { to: withQuery(FIGURES_PATH, { year, ...answers }) };
          const run = await startTransactions(context, proposal.transactions);
          return done(runPath(run.id), paragraph('The run has started.'), ...task.told);
        },
      ),
    );
}

/** SSA announces next year's figures in October. */
function usualYear(context: ActionContext): string {
  const [year = 0, month = 0] = todayIn(context).split('-').map(Number);
  return String(month >= 10 ? year + 1 : year);
}

function yearChooser(context: ActionContext, chosen: string): Html {
  const first = Number(todayIn(context).slice(0, 4)) - YEARS_BACK;
  const near = Array.from({ length: YEARS_BACK + 1 + YEARS_AHEAD }, (_, n) => String(first + n));
  const years = [...new Set([...near, chosen])].toSorted();
  return tabs(
    'Year',
    years.map((year) => ({
      path: withQuery(FIGURES_PATH, { year }),
      text: year,
      isHere: year === chosen,
    })),
  );
}

async function askToStart(
  { settings }: ActionContext,
  task: Task,
  { reviewed }: FiguresProposal,
  year: string,
): Promise<boolean> {
  const { values } = await task.ask(
    `Check the figures for ${year}`,
    (path) =>
      html`${shown(figuresPreview(reviewed, year))}
        <p>
          Nothing changes until they are approved.
          ${!settings.approval.allowOwnRun && 'If you start this run, you cannot approve it.'}
        </p>
        <form method="post" action="${path}">
          <div class="buttons">
            <button name="answer" value="start" class="primary">Start</button>
            <button name="answer" value="change">Change the figures</button>
          </div>
        </form>`,
  );
  return values.answer === 'start';
}
