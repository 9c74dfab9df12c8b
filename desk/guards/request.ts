import { getConnInfo } from '@hono/node-server/conninfo';
import type { Context, MiddlewareHandler } from 'hono';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import type { Visit } from '../../office/people/sign-in.ts';
import type { BodyLimit } from '../actions/form-body.ts';
import type { Desk } from '../request.ts';
import { clientAddress, networkOf } from './network.ts';
import { Refused } from './refusal.ts';

declare module 'hono' {
  interface ContextVariableMap {
    bodyLimit: BodyLimit;
  }
}

const HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  // With `no-referrer`, browsers would also withhold the origin of our own forms.
  'Referrer-Policy': 'same-origin',
  'Strict-Transport-Security': 'max-age=31536000',
  'X-Content-Type-Options': 'nosniff',
};

const SIGN_INS_A_MINUTE = 30;
const SIGN_IN_BYTES = 64 * 1024;

export const strictHeaders: MiddlewareHandler = async (c, next) => {
  await next();
  for (const [name, value] of Object.entries(HEADERS)) c.res.headers.set(name, value);
  if (!c.res.headers.has('Cache-Control')) c.res.headers.set('Cache-Control', 'no-store');
};

export function addressOf(desk: Desk): URL {
  const { url } = desk.context().settings.desk;
  if (url === undefined) throw new Refused(503, 'The desk is closed.', 'Ask ops.');
  return new URL(url);
}

export function visitOf(c: Context, desk: Desk): Visit {
  const context = desk.context();
  const peer = getConnInfo(c).remote.address;
  const address = clientAddress(context.settings.desk, peer, c.req.header('X-Forwarded-For'));
  return { ...context, address };
}

/**
 * Refuses a request for another host name. This stops DNS rebinding, in which another site points
 * its own name at this server.
 */
export function rightHost(desk: Desk): MiddlewareHandler {
  return (c, next) => {
    if (c.req.header('Host')?.toLowerCase() === addressOf(desk).host) return next();
    throw new Refused(
      421,
      'This is not the address of the desk.',
      'Use the link in one of its emails. Behind a proxy, ops must pass the Host header on.',
    );
  };
}

export function sameOrigin(desk: Desk): MiddlewareHandler {
  return (c, next) => {
    if (['GET', 'HEAD'].includes(c.req.method) || c.req.header('Origin') === addressOf(desk).origin)
      return next();
    throw new Refused(
      403,
      'That form was not sent from the desk. Nothing was changed.',
      'Open the desk, and send it from there.',
    );
  };
}

export function uploadLimit(desk: Desk): MiddlewareHandler {
  return (c, next) => {
    const megabytes = desk.context().settings.desk.maxUploadMegabytes;
    return atMost(megabytes * 2 ** 20, `The desk takes files of up to ${megabytes} MB.`)(c, next);
  };
}

/** Limits the rate and size of requests to the routes that need no sign-in. */
export function signInLimits(desk: Desk): [MiddlewareHandler, MiddlewareHandler] {
  const attempts = new RateLimiterMemory({ points: SIGN_INS_A_MINUTE, duration: 60 });
  const oftenEnough: MiddlewareHandler = async (c, next) => {
    const network = networkOf(visitOf(c, desk).address) ?? 'unknown';
    await attempts.consume(network).catch(() => {
      c.header('Retry-After', '60');
      throw new Refused(
        429,
        'There have been too many attempts to sign in.',
        'Wait a minute, and try again.',
      );
    });
    await next();
  };
  return [oftenEnough, atMost(SIGN_IN_BYTES, 'That is too much for a sign-in.')];
}

/**
 * Limits the size of a request's body. One that declares too great a length is refused at once, and
 * any other is counted as it is read.
 */
function atMost(bytes: number, message: string): MiddlewareHandler {
  const refusal = new Refused(
    413,
    `${message} Nothing was changed.`,
    'Send a smaller one, or ask ops to raise desk.maxUploadMegabytes.',
  );
  return (c, next) => {
    if (Number(c.req.header('Content-Length')) > bytes) throw refusal;
    c.set('bodyLimit', { bytes, refusal });
    return next();
  };
}
