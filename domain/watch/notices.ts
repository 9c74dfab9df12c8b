// Decides who is emailed about which open items, and when.
import { isFor, withoutRepeats, type OpenItem } from '../open-items.ts';
import type { Recipient } from '../settings/audiences.ts';
import type { WatchSettings } from '../settings/watch.ts';
import { isGone, keyOf, NEW_MAILBOX, type Mailbox, type WatchMemory } from './memory.ts';

/** The content of one email. */
export interface Notice {
  /** The person's items that have waited too long, the most urgent first. */
  readonly overdue: readonly OpenItem[];
  /** The titles of the problems that they were told of, and that are now over. */
  readonly resolved: readonly string[];
  /** What to remember once it is sent. */
  readonly mailbox: Mailbox;
}

/**
 * A person is reminded once a day. Only news does not wait for the next day: a failure that they
 * have not been told of, or the end of a problem that they have.
 */
export function noticeFor(
  recipient: Recipient,
  items: readonly OpenItem[],
  memory: WatchMemory,
  settings: WatchSettings,
  now: number,
): Notice | undefined {
  const { remindedAt, reported } = memory.mailboxes[recipient.address] ?? NEW_MAILBOX;
  const overdue = withoutRepeats(
    items
      .filter((item) => isFor(item, recipient) && !item.hasOwnReminder)
      .map((item) => withEarliestSince(item, memory))
      .filter((item) => now - item.since.getTime() >= patienceWith(item, settings)),
  );
  const resolved = Object.entries(reported).filter(([key]) => isGone(key, items));

  const hasNewFailure = overdue.some(
    (item) => item.severity === 'failure' && reported[keyOf(item)]?.severity !== 'failure',
  );
  // The difference is negative if the clock has been set back, which must not silence the email.
  const isReminderDue = overdue.length > 0 && Math.abs(now - remindedAt) >= settings.emailEvery;
  if (!isReminderDue && !hasNewFailure && resolved.length === 0) return undefined;

  const stillOpen = Object.entries(reported).filter(([key]) => !isGone(key, items));
  // Reversed, so that of two items with one key, the graver is the one that is remembered.
  const problems = overdue
    .filter(({ severity }) => severity !== 'task')
    .map((item) => [keyOf(item), { title: item.title, severity: item.severity }] as const)
    .toReversed();
  return {
    overdue,
    resolved: resolved.map(([, { title }]) => title),
    mailbox: {
      remindedAt: overdue.length > 0 ? now : remindedAt,
      reported: Object.fromEntries([...stillOpen, ...problems]),
    },
  };
}

/** Some items cannot know since when they have been so, and give the time of the look. */
function withEarliestSince(item: OpenItem, { firstSeen }: WatchMemory): OpenItem {
  const since = Math.min(item.since.getTime(), firstSeen[keyOf(item)] ?? Infinity);
  return { ...item, since: new Date(since) };
}

function patienceWith({ severity }: OpenItem, settings: WatchSettings): number {
  return severity === 'task' ? settings.emailTasksAfter : settings.emailProblemsAfter;
}
