import { html } from 'hono/html';
import { viewsOf } from '../../documents/jobs.ts';
import { REVIEW_SEARCH_INPUTS } from '../../domain/runs/inputs.ts';
import type { Run } from '../../domain/runs/run.ts';
import { browseReview } from '../../office/runs/review.ts';
import type { Values } from '../actions/form-values.ts';
import { echoed } from '../actions/posted.ts';
import { form } from '../html/forms.ts';
import type { Html } from '../html/html.ts';
import { listing, nothing, pager, tabs } from '../html/parts.ts';
import { runPath, withQuery } from '../paths.ts';
import type { DeskRequest } from '../request.ts';

const PER_PAGE = 25;

/** The run's lists as tabs, one of them open at one page. */
export async function reviewSection(
  request: DeskRequest,
  run: Run,
  { list, search = '', from = '' }: Values,
): Promise<Html | undefined> {
  if (!run.summary) return undefined;
  if (run.purgedAt) return nothing('Its lists were purged.');
  const lists = viewsOf(run)
    .lists(run)
    .filter(({ total }) => total > 0);
  const open = lists.find(({ name }) => name === list) ?? lists[0];
  if (!open) return undefined;

  const { items, next } = await browseReview(request.context, run, open.name, {
    search,
    from,
    limit: PER_PAGE,
  });
  const place = (query: Values): string =>
    `${withQuery(runPath(run.id), { list: open.name, search: echoed(search), ...query })}#review`;
  return html`<h2 id="review">Review</h2>
    ${tabs(
      'Lists',
      lists.map(({ name, title, total }) => ({
        path: place({ list: name }),
        text: title,
        count: total,
        isHere: name === open.name,
      })),
    )}
    ${form(request, { action: `${runPath(run.id)}/search`, hidden: { [REVIEW_SEARCH_INPUTS.list.name]: open.name }, fields: [{ ...REVIEW_SEARCH_INPUTS.search, value: search }], buttons: [{ text: 'Search' }], isInline: true })}
    ${
      items.length > 0
        ? listing(
            open.head,
            items.map((item) => open.rowOf(item)),
          )
        : nothing('Nothing in this list fits.')
    }
    ${pager({ 'First page': from && place({}), 'Next page': next && place({ from: next }) })}`;
}
