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
