import { Hono } from 'hono';
import { messageOf } from '../domain/open-items.ts';
import { serverItems } from '../office/open-items/list.ts';
import { sharingAnswer } from '../office/open-items/shared-answer.ts';
import type { Desk, DeskEnv, DeskRoutes } from './request.ts';

/** For monitors and load balancers, which neither sign in nor know the desk's host name. */
export function healthRoutes({ context }: Desk): DeskRoutes {
  const serversDown = sharingAnswer(() => serverItems(context()));
  return new Hono<DeskEnv>()
    .get('/healthz', (c) => c.text('ok'))
    .get('/readyz', async (c) => {
      const items = await serversDown();
      return items.length === 0 ? c.text('ok') : c.text(items.map(messageOf).join('\n'), 503);
    });
}
