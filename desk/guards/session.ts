import type { Context, MiddlewareHandler } from 'hono';
import { deleteCookie, getCookie, setCookie } from 'hono/cookie';
import { mayHoldSsn } from '../../domain/secrecy.ts';
import { holderOf } from '../../office/people/sign-in.ts';
import { callerFor } from '../caller.ts';
import { withQuery } from '../paths.ts';
import type { Desk, DeskEnv } from '../request.ts';
import { Refused } from './refusal.ts';
import { addressOf } from './request.ts';

/**
 * SameSite is Lax so that someone who follows a link in an email is still signed in. That is safe
 * because no GET request changes anything.
 */
const COOKIE = { httpOnly: true, sameSite: 'Lax', path: '/' } as const;

/**
 * The cookie's name includes the port, because browsers share cookies among a host's ports and one
 * machine may run several sandboxes.
 */
function cookieOf(desk: Desk): { name: string; secure: boolean } {
  const { protocol, port } = addressOf(desk);
  const secure = protocol === 'https:';
  return { name: `${secure ? '__Host-' : ''}ssnv${port}`, secure };
}

export function keepSession(c: Context, desk: Desk, session: string): void {
  const { name, secure } = cookieOf(desk);
  setCookie(c, name, session, { ...COOKIE, secure });
}

export function forgetSession(c: Context, desk: Desk): void {
  const { name, secure } = cookieOf(desk);
  deleteCookie(c, name, { ...COOKIE, secure });
}

export function signedIn(desk: Desk): MiddlewareHandler<DeskEnv> {
  return async (c, next) => {
    const session = getCookie(c, cookieOf(desk).name) ?? '';
    const context = desk.context();
    const user = await holderOf(context, 'session', session);
    const isLooking = c.req.method === 'GET';
    if (!user && isLooking) return c.redirect(withQuery('/sign-in', { next: placeOf(c) }), 303);
    if (!user)
      throw new Refused(
        401,
        'You are not signed in. Nothing was changed.',
        'Sign in again in another tab, then reload this page to send it again.',
      );

    const flash = isLooking ? desk.flashes.take(session, c.req.url) : undefined;
    c.set('request', {
      ...user,
      desk,
      session,
      flash,
      context: { ...context, caller: callerFor(desk, user) },
    });
    return next();
  };
}

function placeOf(c: Context): string | undefined {
  const { pathname, search } = new URL(c.req.url);
  const place = pathname + search;
  return place === '/' || mayHoldSsn(place) ? undefined : place;
}
