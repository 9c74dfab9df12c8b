import { wallClock } from '../domain/calendar.ts';
import { ASK_TO_VERIFY } from '../domain/integrity.ts';
import { onTerminal } from '../domain/wording.ts';
import type { AuditEntry } from '../store/ledger/audit.ts';
import { alert, paragraph, small, table, when, type Block } from './blocks.ts';
import { WHAT_UNPROVEN_MEANS } from './integrity/caveats.ts';

export function auditBlocks(entries: readonly AuditEntry[], timeZone: string): Block[] {
  if (entries.length === 0) return [paragraph('Nothing has happened yet.')];
  const rows = entries.map(({ at, run, event, detail, ...entry }) => [
    wallClock(at, timeZone),
    run ?? '',
    actorOf(entry),
    event,
    detail,
  ]);
  return [
    table([`When (${timeZone})`, 'Run', 'Who', 'Event', 'Detail'], rows),
    ...proofNotes(entries),
  ];
}

export function actorOf({ actor, proof }: Pick<AuditEntry, 'actor' | 'proof'>): string {
  return proof === 'unproven' ? `${actor} (unproven)` : actor;
}

export function proofNotes(entries: readonly AuditEntry[]): Block[] {
  const has = (wanted: AuditEntry['proof']): boolean =>
    entries.some(({ proof }) => proof === wanted);
  return [
    ...when(has('altered'), alert(['An entry was altered, and is withheld. ', ASK_TO_VERIFY])),
    ...when(has('unproven'), small(WHAT_UNPROVEN_MEANS)),
    ...when(
      has('as-found'),
      small(
        'Some entries were sealed only later, as they then stood: on upgrade, or when ops accepted a finding.',
      ),
    ),
    ...when(
      has(null),
      small([
        'Entries are not checked against their seals on a machine without the data key.',
        onTerminal(' `ssnv audit verify` has the worker do it.'),
      ]),
    ),
  ];
}
