import type { Context, MiddlewareHandler } from 'hono';
import { deleteCookie, getCookie, setCookie } from 'hono/cookie';
import { mayHoldSsn } from '../../domain/secrecy.ts';
import { durationInWords } from '../../domain/words.ts';
import { checkSession, noteActivity } from '../../office/people/sign-in.ts';
import { callerFor } from '../caller.ts';
import { withQuery } from '../paths.ts';
import type { Desk, DeskEnv } from '../request.ts';
import { Activity } from './activity.ts';
import { Refused } from './refusal.ts';
import { addressOf, visitOf } from './request.ts';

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

/** Gives the browser its session, and sends it to the page that it had asked for. */
export function letIn(c: Context, desk: Desk, session: string, next = ''): Response {
  const { name, secure } = cookieOf(desk);
  setCookie(c, name, session, { ...COOKIE, secure });
  return c.redirect(/^\/\w[\w%&+./=?-]*$/.test(next) ? next : '/', 303);
}

/** Marks a browser that leaves for the sign-in provider, so that it is known when it comes back. */
export function markBrowser(c: Context, desk: Desk, mark: string, lastsMs: number): void {
  const { name, secure } = cookieOf(desk);
  setCookie(c, `${name}-oidc`, mark, { ...COOKIE, secure, maxAge: lastsMs / 1000 });
}

export function browserMark(c: Context, desk: Desk): string | undefined {
  return getCookie(c, `${cookieOf(desk).name}-oidc`) || undefined;
}

export function forgetSession(c: Context, desk: Desk): void {
  const { name, secure } = cookieOf(desk);
  deleteCookie(c, name, { ...COOKIE, secure });
}

/** Says why the browser's session no longer works. Undefined if it has none, or it does work. */
export async function whySessionEnded(c: Context, desk: Desk): Promise<string | undefined> {
  const session = getCookie(c, cookieOf(desk).name);
  if (!session) return undefined;
  const context = desk.context();
  const { idleLimit, sessionLasts } = context.settings.desk;
  const found = await checkSession(context, session);
  if (typeof found !== 'string') return undefined;
  return {
    idle: `You were signed out after ${durationInWords(idleLimit)} without activity.`,
    expired: `You were signed out because a sign-in lasts ${durationInWords(sessionLasts)}.`,
    withdrawn: 'You were signed out because ops changed your access.',
    unknown:
      'This server does not know your sign-in. It was ended, or it was made on another of the servers that run the desk.',
  }[found];
}

export function signedIn(desk: Desk): MiddlewareHandler<DeskEnv> {
  const activity = new Activity();
  return async (c, next) => {
    const session = getCookie(c, cookieOf(desk).name) ?? '';
    const context = desk.context();
    const user = await checkSession(context, session);
    const isLooking = c.req.method === 'GET';
    if (typeof user === 'string') {
      if (isLooking) return c.redirect(withQuery('/sign-in', { next: placeOf(c) }), 303);
      throw new Refused(
        401,
        `${(await whySessionEnded(c, desk)) ?? 'You are not signed in.'} Nothing was changed.`,
        'Sign in again in another tab, then reload this page to send it again.',
      );
    }
    if (activity.isByPerson(c, session)) await noteActivity(context, session);

    const flash = isLooking ? desk.flashes.take(session, c.req.url) : undefined;
    const visit = { ...user, desk, session, address: visitOf(c, desk).address };
    c.set('request', { ...visit, flash, context: { ...context, caller: callerFor(desk, visit) } });
    await next();
    return activity.noteAnswer(c, session);
  };
}

function placeOf(c: Context): string | undefined {
  const { pathname, search } = new URL(c.req.url);
  const place = pathname + search;
  return place === '/' || mayHoldSsn(place) ? undefined : place;
}
