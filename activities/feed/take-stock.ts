// Compares the feed's folder with the ledger's list, to find the files that need attention.
import { isSameVersion, type FeedEntry } from '../../domain/feed/entry.ts';
import { isUnread, needsPerson, type FeedFile } from '../../domain/feed/file.ts';
import { hasEveryone } from '../../domain/feed/settings.ts';
import {
  addFeedFile,
  allFeedFiles,
  forgetFeedFile,
  judgeFeedFile,
  newestTakenFile,
} from '../../store/feed/files.ts';
import { SYSTEM } from '../../store/ledger/audit.ts';
import { noteImportAlerts } from '../../store/ledger/import-alerts.ts';
import { hasOtherContent } from './read-file.ts';
import type { FeedSession } from './session.ts';

export interface Stock {
  /** The ledger's entry for each file that is in the folder now. */
  readonly present: readonly FeedFile[];
  /** Held and refused files that are no longer in the folder. They still need a person. */
  readonly gone: readonly FeedFile[];
  /** The IDs of files that the last look saw while they were being written, with another size or time. */
  readonly growing: ReadonlySet<number>;
}

export async function takeStock(session: FeedSession): Promise<Stock> {
  const { ledger, place } = session;
  const entries = await place.list();
  const latest = new Map((await allFeedFiles(ledger)).map((file) => [file.name, file]));
  const newest = await newestTakenFile(ledger);
  const present: FeedFile[] = [];
  const growing = new Set<number>();

  for (const entry of entries) {
    const known = latest.get(entry.name);
    latest.delete(entry.name);
    if (known && isSameVersion(entry, known)) {
      // Reading every old file at each look would take too long. Only these two kinds still count.
      const counts = known.id === newest?.id || known.state === 'held';
      if (!counts || !(await hasOtherContent(session, known))) {
        present.push(known);
        continue;
      }
    }
    const hasQueue = present.some(isUnread);
    const file = await addVersion(session, entry, known, hasQueue);
    if (known?.state === 'arriving') growing.add(file.id);
    present.push(file);
  }

  const missing = [...latest.values()];
  for (const file of missing.filter(isUnread)) await forgetFeedFile(ledger, file);
  return { present, gone: missing.filter(needsPerson), growing };
}

function addVersion(
  { ledger, feed }: FeedSession,
  entry: FeedEntry,
  earlier: FeedFile | undefined,
  hasQueue: boolean,
): Promise<FeedFile> {
  const seenAt = new Date();
  const ownTime = entry.modifiedAt < seenAt ? entry.modifiedAt : seenAt;
  const isChanges = !hasEveryone(feed);
  const wasUntaken = earlier !== undefined && (needsPerson(earlier) || isUnread(earlier));
  // A corrected file of changes must still go in before the later files that have waited for it.
  const datedAt = isChanges && wasUntaken && hasQueue ? earlier.datedAt : ownTime;

  return ledger.transaction(async (sql) => {
    if (earlier && isUnread(earlier)) await forgetFeedFile(sql, earlier);
    if (earlier && needsPerson(earlier))
      await judgeFeedFile(sql, earlier, { state: 'replaced', reason: earlier.reason });
    if (isChanges && wasUntaken && earlier.state !== 'arriving')
      await noteImportAlerts(sql, SYSTEM, { fileName: entry.name }, [
        'It overwrote a file of changes that had not been taken. Unless it is a correction of that file, those changes are missing.',
      ]);
    return addFeedFile(sql, entry, { seenAt, datedAt });
  });
}
