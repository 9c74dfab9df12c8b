import { Hono } from 'hono';
import { paragraph } from '../../documents/blocks.ts';
import { needsFirstPasskey, NOT_THE_FIRST_PASSKEY } from '../../office/people/single-sign-on.ts';
import { readPosted } from '../actions/posted.ts';
import { firstPasskeyForm, keepFirstPasskey } from '../enrollment.ts';
import { Challenges } from '../guards/challenges.ts';
import { page } from '../html/layout.ts';
import type { Desk, DeskEnv, DeskRoutes } from '../request.ts';

export function firstPasskeyRoutes(desk: Desk): DeskRoutes {
  const challenges = new Challenges(desk.log);
  return new Hono<DeskEnv>()
    .use('/passkey', (c, next) => {
      if (needsFirstPasskey(c.var.request)) return next();
      throw NOT_THE_FIRST_PASSKEY;
    })
    .get('/passkey', async (c) => {
      const form = await firstPasskeyForm(c.var.request, challenges);
      return page(c, { title: 'Make your passkey' }, form('/passkey'));
    })
    .post('/passkey', async (c) => {
      const { request } = c.var;
      await keepFirstPasskey(request, challenges, (await readPosted(c)).values.passkey);
      desk.flashes.leave(request.session, '/', { notice: [paragraph('Your passkey is ready.')] });
      return c.redirect('/', 303);
    });
}
