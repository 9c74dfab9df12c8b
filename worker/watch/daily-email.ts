import { isDeepStrictEqual } from 'node:util';
import { sendTo } from '../../activities/send-mail.ts';
import type { Services } from '../../activities/services.ts';
import { dailyEmail } from '../../documents/daily-email.ts';
import { recipientsIn } from '../../domain/settings/audiences.ts';
import { firstSeenAfterLook, keyOf, type WatchMemory } from '../../domain/watch/memory.ts';
import { noticeFor, type Notice } from '../../domain/watch/notices.ts';
import { sha256 } from '../../store/files/sha256.ts';
import { recipientsProblem, type Refusal } from '../../store/mail/errors.ts';
import type { MemoryStore } from '../../store/watch/memory-store.ts';

/** Emails each person who is due one. It is no workflow, because it must work while Temporal is down. */
export function sendDailyEmails(
  { settings, openItems }: Services,
  store: MemoryStore,
  stop: AbortSignal,
): Promise<void> {
  return store.use(async (earlier, save) => {
    const items = await openItems();
    // A worker that is stopping closes its connections, which would look like an outage.
    if (stop.aborted) return;
    const now = Date.now();
    let memory = { ...earlier, firstSeen: firstSeenAfterLook(earlier.firstSeen, items, now) };
    if (!isDeepStrictEqual(memory, earlier)) await save(memory);

    const refusals: Refusal[] = [];
    for (const recipient of recipientsIn(settings)) {
      const { address } = recipient;
      const notice = noticeFor(recipient, items, memory, settings.watch, now);
      if (!notice || stop.aborted) continue;
      const messageKey = messageKeyOf(address, notice, memory, now);
      const [refusal] = await sendTo(settings, messageKey, [address], dailyEmail(notice, settings));
      if (refusal) refusals.push(refusal);
      // An address that is put off is tried at the next look. One that is refused waits for a day.
      if (refusal?.transient) continue;
      memory = { ...memory, mailboxes: { ...memory.mailboxes, [address]: notice.mailbox } };
      await save(memory);
    }
    if (refusals.length > 0) throw recipientsProblem(refusals);
  });
}

/** The same for any worker that sends this notice today, so that mail programs show it only once. */
function messageKeyOf(address: string, notice: Notice, memory: WatchMemory, now: number): string {
  const day = new Date(now).toISOString().slice(0, 10);
  const content = [notice.overdue.map(keyOf), notice.resolved];
  return sha256(JSON.stringify([address, day, memory.mailboxes[address], content])).slice(0, 40);
}
