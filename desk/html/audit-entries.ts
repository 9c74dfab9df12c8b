import { html } from 'hono/html';
import { eventInWords, hasPlainDetail } from '../../documents/audit-events.ts';
import { actorOf } from '../../documents/audit-trail.ts';
import { longTime, wallClock } from '../../domain/calendar.ts';
import type { readAuditTrail } from '../../office/runs/audit-trail.ts';
import { runPath } from '../paths.ts';
import { technicalDetails } from './documents.ts';
import type { Html } from './html.ts';
import { linkTo, listing } from './parts.ts';

/** Entries of the audit trail in plain words, and folded below them, as they are recorded. */
export function auditEntries(
  entries: Awaited<ReturnType<typeof readAuditTrail>>,
  timeZone: string,
  { withRuns = false } = {},
): Html {
  const plain = entries.map((entry) => [
    html`<span class="when">${longTime(entry.at, timeZone)}</span>`,
    actorOf(entry),
    eventInWords(entry.event),
    ...(withRuns ? [entry.run ? linkTo(runPath(entry.run), entry.run) : ''] : []),
    hasPlainDetail(entry.event) ? entry.detail : '',
  ]);
  const recorded = entries.map(({ at, event, detail }) => [wallClock(at, timeZone), event, detail]);
  return html`${listing(['When', 'Who', 'What', ...(withRuns ? ['Run'] : []), 'Detail'], plain)}
  ${technicalDetails(listing(['When', 'Event', 'Detail'], recorded))}`;
}
