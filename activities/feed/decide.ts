import {
  isTaken,
  needsPerson,
  NO_FEED,
  reported,
  type FeedDecision,
  type FeedFile,
  type ReportedFile,
} from '../../domain/feed/file.ts';
import { Problem } from '../../domain/problem.ts';
import { say } from '../../domain/wording.ts';
import { SEE_FEED } from '../../domain/actions.ts';
import { feedFile, judgeFeedFile } from '../../store/feed/files.ts';
import { withFeedPlace } from '../../store/feed/open-place.ts';
import { audit } from '../../store/ledger/audit.ts';
import { holdingLock } from '../../store/mysql/locks.ts';
import type { Services } from '../services.ts';
import { importFeedFile } from './import-file.ts';
import { digestsDiffer, isStillThere, readFeedFile } from './read-file.ts';
import { FEED_LOCK } from './session.ts';

const LOOK_AGAIN = say`See what the feed has now: ${SEE_FEED}`;

export function decideOnFeedFile(
  services: Services,
  { verdict, fileId, actor }: FeedDecision,
): Promise<ReportedFile> {
  return holdingLock(services.ledger, FEED_LOCK, async () => {
    const file = await feedFile(services.ledger, fileId);
    if (!file) throw new Problem('The feed has no such file.', { next: LOOK_AGAIN });
    const decide = verdict === 'accept' ? accept : skip;
    return reported(await decide(services, file, actor));
  });
}

async function accept(
  { ledger, settings }: Services,
  file: FeedFile,
  actor: string,
): Promise<FeedFile> {
  // An earlier attempt at this activity may have imported it.
  if (isTaken(file)) return file;
  if (file.state !== 'held') throw noLongerOpen(file);
  const { feed } = settings;
  if (!feed) throw NO_FEED;
  return withFeedPlace(feed, async (place) => {
    const session = { ledger, settings, feed, place };
    const read = (await isStillThere(session, file)) && (await readFeedFile(session, file));
    if (!read || digestsDiffer(file.digest, read.digest))
      throw new Problem(
        `${file.name} was changed or removed after its preview was made. Nothing was changed.`,
        {
          next: say`If it was removed, skip it. If it was changed, the feed's next look gives it a new preview: ${SEE_FEED}`,
        },
      );
    const judged = await importFeedFile(session, file, read, actor);
    if (isTaken(judged)) return judged;
    throw new Problem(
      `The choice of columns has changed since the earlier preview, so ${file.name} was not imported.`,
      { next: say`Check its new preview, and decide again: ${SEE_FEED}` },
    );
  });
}

async function skip({ ledger }: Services, file: FeedFile, actor: string): Promise<FeedFile> {
  if (file.state === 'skipped') return file;
  if (!needsPerson(file)) throw noLongerOpen(file);
  return ledger.transaction(async (sql) => {
    const detail = `${file.name}: ${file.reason}`;
    await audit(sql, { actor, event: 'feed-skipped', detail });
    return judgeFeedFile(sql, file, { state: 'skipped', reason: `Skipped by ${actor}.` });
  });
}

function noLongerOpen(file: FeedFile): Problem {
  return new Problem(`${file.name} is ${file.state} now. Nothing was changed.`, {
    next: LOOK_AGAIN,
  });
}
