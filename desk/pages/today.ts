import { Hono } from 'hono';
import { html } from 'hono/html';
import { longDate } from '../../domain/calendar.ts';
import { isFor, messageOf, type OpenItem, withoutRepeats } from '../../domain/open-items.ts';
import { capitalized, inert } from '../../domain/words.ts';
import { todayIn } from '../../office/context.ts';
import { openItems } from '../../office/open-items/list.ts';
import { placeOf } from '../action-places.ts';
import type { Html } from '../html/html.ts';
import { page } from '../html/layout.ts';
import { badge, linkTo, nothing } from '../html/parts.ts';
import type { DeskEnv, DeskRoutes } from '../request.ts';

export function todayRoutes(): DeskRoutes {
  return new Hono<DeskEnv>().get('/', async (c) => {
    const { request } = c.var;
    const all = await openItems(request.context);
    const mine = withoutRepeats(all.filter((item) => isFor(item, request.person)));
    const others = withoutRepeats(all).filter(
      (item) => !mine.some((own) => messageOf(own) === messageOf(item)),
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
      html` <h2>For you</h2>
        ${mine.length > 0 ? itemList(mine) : nothing(allClear)}
        ${
          others.length > 0 &&
          html`<h2>For others</h2>
            ${itemList(others)}`
        }
        ${overviews.map((overview) => overview?.body)}`,
    );
  });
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
