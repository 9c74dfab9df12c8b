import { marked } from '../../domain/caveat.ts';
import type { HistoryEntry } from '../../domain/employees/personnel.ts';
import { changeSince } from '../../domain/verification/changes.ts';
import { editName } from '../../domain/verification/names/name-edits.ts';
import { fullName, shownNames } from '../../domain/verification/records.ts';
import { OUTCOMES } from '../../domain/verification/results/outcomes.ts';
import type { Sending } from '../../domain/verification/standing.ts';
import { SYSTEM } from '../../store/ledger/audit.ts';
import type { Sql } from '../../store/mysql/pool.ts';
import {
  registeredChanges,
  REMOVAL,
  type RegisteredChange,
} from '../../store/source/employees-table.ts';
import { caseEventsOf } from '../../store/verification/case-events.ts';
import { everySending, sendingsOf } from '../../store/verification/history.ts';
import type { ActionContext } from '../context.ts';
import { openOfficeKey } from '../office-settings.ts';
import { employeeById } from './find.ts';

/** What changed, what was sent when, and what SSA answered, in order. */
export async function employeeHistory(
  context: ActionContext,
  employeeId: string,
): Promise<HistoryEntry[]> {
  await context.caller.nameAs('clerk');
  const { ledger } = context;
  const sendings = await sendingsOf(ledger, (await openOfficeKey(context)).chunkKey, employeeId);
  const events = await historyWith(ledger, employeeId, sendings);
  // Someone who has left the payroll source still has a history, so the ID is looked up in the
  // source only if there are no events.
  if (events.length === 0) await employeeById(context, employeeId);
  return events;
}

/**
 * Returns many employees' histories from a single reading of the stored history. Without the data
 * key, what was sent is left out.
 */
export async function historiesOf(
  context: ActionContext,
  ids: readonly string[],
): Promise<Map<string, HistoryEntry[]>> {
  const { ledger } = context;
  const sendings = new Map(ids.map((id) => [id, [] as Sending[]]));
  if (!context.lacks['data-key'])
    for await (const page of everySending(ledger, (await openOfficeKey(context)).chunkKey))
      for (const sending of page) sendings.get(sending.sent.id)?.unshift(sending);
  const histories = new Map<string, HistoryEntry[]>();
  for (const [id, own] of sendings) histories.set(id, await historyWith(ledger, id, own));
  return histories;
}

async function historyWith(
  ledger: Sql,
  employeeId: string,
  sendings: readonly Sending[],
): Promise<HistoryEntry[]> {
  const caseEvents = await caseEventsOf(ledger, employeeId);
  return [
    ...(await registeredChanges(ledger, employeeId)).map(changeEntry),
    ...sendings.flatMap((sending, index) => sendingEntries(sending, sendings[index - 1])),
    ...caseEvents
      .filter(({ event }) => event !== 'result')
      .map(({ at, event, actor, detail, caveat }) => ({
        at,
        event: `case-${event}`,
        detail: marked(actor === SYSTEM ? detail : `${detail} (${actor})`, caveat),
      })),
  ].toSorted((a, b) => a.at.getTime() - b.at.getTime());
}

function changeEntry({ at, field, from, to, origin, actor }: RegisteredChange): HistoryEntry {
  if (origin === REMOVAL) return { at, event: 'removed', detail: `by ${actor}` };
  const values = from === null ? 'a new value, not shown' : `"${from}" to "${to}"`;
  return { at, event: 'changed', detail: `${field}: ${values} (${origin}, by ${actor})` };
}

function sendingEntries(
  { sent, outcome, file }: Sending,
  previous: Sending | undefined,
): HistoryEntry[] {
  const edited = {
    last: editName('last', sent.last).sent,
    first: editName('first', sent.first).sent,
    middle: editName('middle', sent.middle).sent,
  };
  const change = changeSince(previous?.sent, sent);
  const run = file.runId;
  const entries = [
    {
      at: file.finalAt,
      event: 'sent',
      run,
      detail: `${fullName(shownNames(sent))} as ${fullName(edited)} (${change})`,
    },
  ];
  if (file.resultsAt) {
    entries.push({
      at: file.resultsAt,
      event: 'answered',
      run,
      detail: outcome ? `${outcome}: ${OUTCOMES[outcome].meaning}` : 'missing from the results',
    });
  }
  return entries;
}
