// What the payroll feed adds to the list of what needs doing.
import { CHECK_SETUP, opsCommand, SEE_FEED } from '../../domain/actions.ts';
import type { FeedFile } from '../../domain/feed/file.ts';
import { forRoles, type OpenItem } from '../../domain/open-items.ts';
import { durationInWords } from '../../domain/words.ts';
import { openFeedFiles } from '../../store/feed/files.ts';
import { feedState } from '../../store/feed/state.ts';
import type { ListPart, Look } from '../open-items/part.ts';
import { expiryItems } from '../open-items/setup.ts';

/** A long import delays the next look, so a look is overdue only this long after its time. */
const GRACE_MS = 30 * 60_000;

export const FEED_PARTS: readonly ListPart[] = [
  { subject: 'the payroll feed', items: feedItems },
  { subject: "the feed's PGP keys", items: keyItems },
];

async function feedItems({ ledger, now }: Look): Promise<OpenItem[]> {
  const state = await feedState(ledger);
  if (!state) return [];
  const items = (await openFeedFiles(ledger)).flatMap(fileItems);
  const shared = { code: 'feed-failed', role: 'operator', severity: 'failure' } as const;
  if (state.failure !== null)
    items.push({
      ...shared,
      title: 'The payroll feed is not working',
      detail: inOneParagraph(state.failure),
      since: state.failedSince ?? now,
      action: opsCommand('feed run'),
    });
  const last = state.lookedAt ?? state.setUpAt;
  const overdueAt = new Date(last.getTime() + state.everyMs + GRACE_MS);
  if (now > overdueAt)
    items.push({
      ...shared,
      subject: 'overdue',
      title: 'The payroll feed has stopped',
      detail: `No look at it has finished for ${durationInWords(now.getTime() - last.getTime())}. Check the worker's log, and that its Schedule in Temporal is not paused.`,
      since: overdueAt,
      action: CHECK_SETUP,
    });
  return items;
}

function fileItems(file: FeedFile): OpenItem[] {
  const { name } = file;
  const shared = {
    severity: 'warning',
    since: file.seenAt,
    subject: name,
    action: SEE_FEED,
  } as const;
  const detail = inOneParagraph(file.reason);
  if (file.state === 'held')
    return [
      { ...shared, code: 'feed-held', role: 'clerk', title: `Accept or skip ${name}`, detail },
    ];
  const title = `The payroll feed refused ${name}`;
  return forRoles(file.roles, { ...shared, code: 'feed-failed', title, detail });
}

async function keyItems(look: Look): Promise<OpenItem[]> {
  const pgp = look.settings.feed?.pgp;
  if (!pgp) return [];
  const { pgpKeyExpiries } = await import('../../store/feed/pgp-keys.ts');
  return (await pgpKeyExpiries(pgp)).flatMap(({ setting, expiresAt }) =>
    expiryItems(look, {
      setting,
      expiresAt,
      what: 'PGP key',
      remedy: 'Have its owner extend or replace it, and give the other side its new public half.',
    }),
  );
}

function inOneParagraph(text: string): string {
  return text.replace(/\s*\n\s*/g, ' ');
}
