import * as z from 'zod';
import { SEVERITIES, type OpenItem } from '../open-items.ts';

const reported = z.object({ title: z.string(), severity: z.enum(SEVERITIES) });

const mailbox = z.object({
  /** When the address was last sent its overdue items. */
  remindedAt: z.number(),
  /** By key, the warnings and failures that it has been told of, and not yet told are over. */
  reported: z.record(z.string(), reported),
});

const memory = z.object({
  /** Of two copies, the one that changed last counts. */
  changedAt: z.number(),
  /** By key, when each open item was first seen. */
  firstSeen: z.record(z.string(), z.number()),
  /** By email address. */
  mailboxes: z.record(z.string(), mailbox),
});

/** What the daily email must remember from one look at the list to the next. */
export type WatchMemory = z.output<typeof memory>;
export type Mailbox = z.output<typeof mailbox>;

export const EMPTY_MEMORY: WatchMemory = { changedAt: 0, firstSeen: {}, mailboxes: {} };
export const NEW_MAILBOX: Mailbox = { remindedAt: 0, reported: {} };

/** A copy that is missing or damaged counts as empty. At worst, that repeats an email. */
export function parseMemory(json: string | undefined): WatchMemory {
  try {
    return memory.parse(JSON.parse(json ?? ''));
  } catch {
    return EMPTY_MEMORY;
  }
}

/** Identifies an item across looks. Its sentences cannot, because the counts in them change. */
export function keyOf({ code, run = '', subject = '' }: OpenItem): string {
  return [code, run, subject].join('/');
}

/**
 * Whether the list shows that the item with this key is gone. An incomplete list may only be hiding
 * it, unless it is about a server, since every look tries each server.
 */
export function isGone(key: string, items: readonly OpenItem[]): boolean {
  if (items.some((item) => keyOf(item) === key)) return false;
  return key.startsWith('server-down/') || !items.some(({ code }) => code === 'list-incomplete');
}

/** Notes the items that are new, and forgets those that are gone. */
export function firstSeenAfterLook(
  earlier: WatchMemory['firstSeen'],
  items: readonly OpenItem[],
  now: number,
): WatchMemory['firstSeen'] {
  const firstSeen = Object.fromEntries(
    Object.entries(earlier).filter(([key]) => !isGone(key, items)),
  );
  // A time in the future was noted by a clock that has since been corrected.
  for (const key of items.map(keyOf)) firstSeen[key] = Math.min(firstSeen[key] ?? now, now);
  return firstSeen;
}
