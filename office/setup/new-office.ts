// Turns answers that have been tried into a home, and readies the servers for the first worker.
import { asProblem, Problem } from '../../domain/problem.ts';
import { createDataKey, openDataKey } from '../../store/home/data-key.ts';
import { type Draft, saveDraft, settingsOf } from '../../store/home/draft-settings.ts';
import { settingsPath } from '../../store/home/home.ts';
import { createWorkFolders } from '../../store/home/new-home.ts';
import { writeNote } from '../../store/home/notes.ts';
import { takeUpKey } from '../../store/integrity/take-up-key.ts';
import type { ActionContext, Caller } from '../context.ts';
import type { HomeConnections } from '../home-connections.ts';
import { invitePerson, type Link } from '../people/links.ts';
import { withAuditEntry } from '../people/roster.ts';
import { setSchedule } from '../verification/schedule.ts';

export interface Plan {
  readonly draft: Draft;
  /** The subjects of the trials that failed, whose answers were kept anyway. */
  readonly unproven: readonly string[];
  /** False for a machine that runs no worker. */
  readonly isForWorker: boolean;
  readonly wantsSchedule: boolean;
}

export interface NewOffice {
  readonly invitations: readonly (Link & { readonly name: string })[];
  readonly schedule: Awaited<ReturnType<typeof setSchedule>> | undefined;
  /** Why the rest could not be done. The home is whole in spite of it. */
  readonly setback?: Problem;
}

/** Returns the files that it wrote. The settings come last, so a home that has them is whole. */
export async function saveHome(home: string, { draft, isForWorker }: Plan): Promise<string[]> {
  const settings = settingsOf(home, draft);
  const created = [settingsPath(home)];
  if (isForWorker) {
    await createWorkFolders(home, settings);
    if (await createDataKey(settings.dataKey)) created.push(settings.dataKey);
    writeNote(home, 'set-up-at', Date.now());
  }
  if (await saveDraft(home, draft)) return created;
  throw new Problem(`${settingsPath(home)} was written by something else meanwhile.`, {
    next: 'It was left as it is. Check it with `ssnv doctor`.',
  });
}

/** Creates the tables, records and invites the first people, and sets the schedule. */
export async function openOffice(
  connections: HomeConnections,
  caller: Caller,
  { wantsSchedule }: Plan,
): Promise<NewOffice> {
  const invitations: NewOffice['invitations'][number][] = [];
  try {
    const { settings } = connections;
    const ledger = await connections.ledger();
    await openDataKey(ledger, settings);
    // The key is loaded again, because a new ledger was not bound to it until now.
    await takeUpKey(ledger, settings);
    const context = await connections.openFor(caller);
    await recordFirstPeople(context);
    for (const { name } of settings.desk.url === undefined ? [] : settings.people)
      invitations.push({ name, ...(await invitePerson(context, name, false)) });
    return { invitations, schedule: wantsSchedule ? await setSchedule(context, {}) : undefined };
  } catch (error) {
    return { invitations, schedule: undefined, setback: asProblem(error) };
  }
}

async function recordFirstPeople(context: ActionContext): Promise<void> {
  for (const { name, roles, email } of context.settings.people) {
    const detail = `${name}: ${roles.join(', ')}; ${email}`;
    await withAuditEntry(context, 'person-added', detail, async () => undefined);
  }
}
