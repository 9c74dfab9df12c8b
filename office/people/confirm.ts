import { listed, type ListedPerson } from '../../domain/settings/published.ts';
import { letPeopleIn, unconfirmedSince } from '../../store/home/restored.ts';
import type { ActionContext } from '../context.ts';
import { requireFor } from '../office-settings.ts';
import { withAuditEntry } from './roster.ts';

/** Lets people in again after a restore. `ask` shows the list, and can throw to keep them out. */
export async function confirmPeople(
  context: ActionContext,
  ask?: (people: readonly ListedPerson[]) => Promise<void>,
): Promise<{ confirmed: boolean; people: readonly ListedPerson[] }> {
  const { home, settings } = context;
  const people = settings.people.map(listed);
  // Only a worker's home has the marker, and after a move no worker may have run in it yet.
  if (!unconfirmedSince(home)) {
    requireFor(context, 'workers-home');
    return { confirmed: false, people };
  }
  await ask?.(people);
  const detail = people.map(({ name, roles }) => `${name}: ${roles.join(', ')}`).join('; ');
  await withAuditEntry(context, 'people-confirmed', detail, () => letPeopleIn(home));
  return { confirmed: true, people };
}
