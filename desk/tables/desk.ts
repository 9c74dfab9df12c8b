import { Hono } from 'hono';
import { html } from 'hono/html';
import { entryBlocks, tableHistoryBlocks } from '../../documents/tables/tables.ts';
import { slotOf } from '../../domain/tables/entry.ts';
import { todayIn } from '../../office/context.ts';
import { showTables, tableHistory } from '../../office/tables/tables.ts';
import { shown } from '../html/documents.ts';
import { folded } from '../html/forms.ts';
import { page } from '../html/layout.ts';
import { card, linkTo } from '../html/parts.ts';
import type { DeskEnv, JobDesk } from '../request.ts';
import { FIGURES_PATH, figuresRoutes } from './figures.ts';

export function tablesDesk(): JobDesk {
  const routes = new Hono<DeskEnv>().get('/tables', async (c) => {
    const { context } = c.var.request;
    const { names, entries } = await showTables(context);
    const changes = await tableHistory(context);
    const today = todayIn(context);
    const current = await showTables(context, undefined, today);
    const inForce = new Set(current.entries.map(slotOf));
    const fromNow = entries.filter(
      (entry) => inForce.has(slotOf(entry)) || (entry.effective ?? '') > today,
    );
    return page(
      c,
      { title: 'Control tables' },
      html`<div class="halves">
          ${card(
            'Yearly figures',
            html`<p>The wage base, the tax rates and the other figures.</p>
              <p>${linkTo(FIGURES_PATH, "Enter a year's figures")}</p>`,
          )}
          ${card(
            'Other changes',
            html`<p>Headings, messages, or a figure that changes midyear.</p>
              <p>${linkTo('/start/tables', 'Propose a change from a file')}</p>`,
          )}
        </div>
        ${shown(entryBlocks(fromNow, names, today))}
        ${folded('Parameters of all years', shown(entryBlocks(entries, ['parameters']).slice(1)), false)}
        ${folded('History of changes', shown(tableHistoryBlocks(changes, context.settings.timeZone)), false)}`,
    );
  });
  routes.route('/', figuresRoutes());
  return {
    routes,
    links: [{ path: '/tables', text: 'Tables' }],
    otherStart: { path: FIGURES_PATH, text: "Enter a year's figures in a form instead" },
  };
}
