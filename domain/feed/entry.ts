import { maskSsns } from '../secrecy.ts';

/** A file as its folder lists it. */
export interface FeedEntry {
  readonly name: string;
  readonly size: number;
  readonly modifiedAt: Date;
}

const TEMPORARY = /^[.~]|\.(?:part|partial|filepart|tmp|temp|crdownload)$/i;

/** Senders give a file a temporary name while they write it. Letter case does not count. */
export function nameMatcher(match: string): (name: string) => boolean {
  const escaped = match.replace(/[\\^$.+()[\]{}|]/g, '\\$&');
  const wanted = new RegExp(`^${escaped.replaceAll('*', '.*').replaceAll('?', '.')}$`, 'is');
  return (name) => wanted.test(name) && !TEMPORARY.test(name);
}

export function isSameVersion(a: FeedEntry, b: FeedEntry | undefined): boolean {
  return a.size === b?.size && a.modifiedAt.getTime() === b.modifiedAt.getTime();
}

export function oldestFirst(a: FeedEntry, b: FeedEntry): number {
  return (
    a.modifiedAt.getTime() - b.modifiedAt.getTime() ||
    a.name.localeCompare(b.name, 'en', { numeric: true })
  );
}

/**
 * Gives each entry the name that the ledger and the users know it by, mapped to the entry itself. Nine
 * digits in a name might be an SSN, so they are masked, and the file's time tells such files apart.
 */
export function bySafeName(entries: readonly FeedEntry[]): Map<string, FeedEntry> {
  const named = new Map<string, FeedEntry>();
  for (const entry of entries.toSorted(oldestFirst)) {
    const masked = maskSsns(entry.name);
    const base = masked === entry.name ? masked : `${masked} (${entry.modifiedAt.toISOString()})`;
    let name = base;
    for (let number = 2; named.has(name); number++) name = `${base} ${number}`;
    named.set(name, entry);
  }
  return named;
}
