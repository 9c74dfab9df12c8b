import type { MiddlewareHandler } from 'hono';
import { unconfirmedSince } from '../../store/home/restored.ts';
import type { Desk, DeskEnv } from '../request.ts';
import { Refused } from './refusal.ts';

/** Closes every page and every way to sign in, until ops have confirmed the people after a restore. */
export function closedAfterRestore(desk: Desk): MiddlewareHandler<DeskEnv> {
  return async (_c, next) => {
    if (!unconfirmedSince(desk.context().home)) return next();
    throw new Refused(
      403,
      'The office was restored from a backup, so the desk is closed until ops have confirmed who may use it.',
      'Ask ops to confirm the list of people.',
    );
  };
}
