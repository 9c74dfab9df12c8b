import { Hono } from 'hono';
import { html } from 'hono/html';
import { longDate } from '../../domain/calendar.ts';
import { isFor, isSameItem, type OpenItem, withoutRepeats } from '../../domain/open-items.ts';
import { capitalized, inert, plural } from '../../domain/words.ts';
import { todayIn } from '../../office/context.ts';
import { openItems } from '../../office/open-items/list.ts';
import { stampOfList } from '../../office/open-items/stamp.ts';
import { placeOf } from '../action-places.ts';
import { technicalDetails } from '../html/documents.ts';
import type { Html } from '../html/html.ts';
import { page } from '../html/layout.ts';
import { badge, linkTo, nothing } from '../html/parts.ts';
import type { DeskEnv, DeskRoutes } from '../request.ts';

const STAMP_PATH = '/today/stamp';

export function todayRoutes(): DeskRoutes {
  return new Hono<DeskEnv>()
    .get(STAMP_PATH, async (c) => c.text(await stampOfList(c.var.request.context)))
    .get('/', async (c) => {
      const { request } = c.var;
      const stamp = await stampOfList(request.context);
      const all = await openItems(request.context);
      const mine = withoutRepeats(all.filter((item) => isFor(item, request.person)));
      const others = withoutRepeats(all).filter(
        (item) => !mine.some((own) => isSameItem(own, item)),
      );
      const allClear = others.some(({ severity }) => severity !== 'task')
        ? 'Nothing needs you, but something is wrong or overdue: see below.'
        : 'Nothing needs you.';
      const overviews = await Promise.all(
        Object.values(request.desk.jobs).map((job) => job.overview?.(request)),
      );
      return page(
        c,
        {
          title: 'Today',
          isChanging: overviews.some((overview) => overview?.isChanging),
          aside: html`<span class="small">${longDate(todayIn(request.context))}</span>`,
        },
        html`<h2 data-follows="${STAMP_PATH}" data-stamp="${stamp}">For you</h2>
          ${mine.length > 0 ? itemList(mine) : nothing(allClear)}
          ${
            others.length > 0 &&
            html`<h2>For others</h2>
              ${othersList(others)}`
          }
          ${overviews.map((overview) => overview?.body)}`,
      );
    });
}

/** Work on the server is described in ops' words, so others get a count, and the rest folded. */
function othersList(items: readonly OpenItem[]): Html {
  const onServer = items.filter(
    ({ role, action }) => role === 'operator' && (action.do === 'ask-ops' || action.do === 'retry'),
  );
  const plain = items.filter((item) => !onServer.includes(item));
  const isUrgent = onServer.some(({ severity }) => severity === 'failure');
  return html`${plain.length > 0 && itemList(plain)}
  ${
    onServer.length > 0 &&
    html`<p>
        Ops have ${plural(onServer.length, 'thing')} to fix on the server.
        ${isUrgent && badge('Urgent', 'bad')}
      </p>
      ${technicalDetails(itemList(onServer))}`
  }`;
}

function itemList(items: readonly OpenItem[]): Html {
  return html`<ul class="to-do">
    ${items.map((item) => {
      const place = placeOf(item.action);
      return html`<li>
        <div>
          ${place ? linkTo(place.path, item.title) : html`<b>${inert(item.title)}</b>`}
          <p class="small">${inert(item.detail)}</p>
        </div>
        ${badgeOf(item)}
      </li>`;
    })}
  </ul>`;
}

function badgeOf({ severity, role }: OpenItem): Html {
  if (severity === 'task') return badge(capitalized(role), 'plain');
  return severity === 'warning' ? badge('Needs attention', 'waiting') : badge('Urgent', 'bad');
}
