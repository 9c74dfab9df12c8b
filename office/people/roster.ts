import { opsCommand } from '../../domain/actions.ts';
import { Problem, UsageProblem } from '../../domain/problem.ts';
import { person, rolesOf, type Person, type Role } from '../../domain/settings/people.ts';
import { listed, type ListedPerson } from '../../domain/settings/published.ts';
import { say } from '../../domain/wording.ts';
import { listPerson, rememberAsRemoved, unlistPerson } from '../../store/home/listed-people.ts';
import { revokeTokens } from '../../store/home/tokens.ts';
import { audit } from '../../store/ledger/audit.ts';
import { publishedSettings } from '../../store/ledger/workers.ts';
import type { ActionContext } from '../context.ts';
import { requireFor } from '../office-settings.ts';

export interface Joining {
  readonly roles: readonly Role[];
  readonly email?: string;
  readonly publicKey?: string;
}

/**
 * Lists the people in the settings. Outside the worker's home, the list is the one that the worker
 * last published.
 */
export async function listPeople(context: ActionContext): Promise<readonly ListedPerson[]> {
  requireFor(context, 'terms');
  if (!context.lacks['workers-home']) return context.settings.people.map(listed);
  return (await publishedSettings(context.ledger))[0]?.people ?? [];
}

/**
 * Adds a person to the settings. If they are listed already, it updates their roles and any other
 * details that are given.
 */
export async function addPerson(
  context: ActionContext,
  name: string,
  { roles, email, publicKey }: Joining,
): Promise<{ person: ListedPerson; isNew: boolean }> {
  requireFor(context, 'workers-home');
  const { home, settings } = context;
  const before = settings.people.find((each) => each.name === name);
  const given = {
    ...before,
    name,
    roles: [...new Set(roles)],
    ...(email && { email }),
    ...(publicKey && { publicKey }),
  };
  const parsed = person.safeParse(given);
  if (!parsed.success) {
    const faults = parsed.error.issues.map(
      ({ path, message }) => `The ${path[0] === 'publicKey' ? 'key' : String(path[0])} ${message}.`,
    );
    throw new UsageProblem(faults.join(' '), {
      next: 'Correct it and try again. Nothing was changed.',
    });
  }
  const holder = settings.people.find(
    (each) => each.name !== name && publicKey && each.publicKey === publicKey,
  );
  if (holder)
    throw new Problem(`That key is ${holder.name}'s. Nothing was changed.`, {
      next: say`Have ${name} make their own with: ${opsCommand(`keygen ${name}`)}`,
    });

  const detail = [`${name}: ${given.roles.join(', ')}`, given.email, given.publicKey]
    .filter(Boolean)
    .join('; ');
  await withAuditEntry(context, before ? 'person-changed' : 'person-added', detail, async () => {
    // Someone of the same name may have been removed by editing the settings by hand. Their old
    // sessions and links must not work for the new person.
    if (!before) await revokeTokens(home, (grant) => grant.name === name);
    await listPerson(home, parsed.data);
  });
  return { person: listed(parsed.data), isNew: !before };
}

/**
 * Removes a person. Their sessions and links stop working, they get no more email, and their
 * decisions on runs that are still waiting no longer count. Single sign-on will not list them again.
 */
export async function removePerson(context: ActionContext, name: string): Promise<ListedPerson> {
  const leaving = personNamed(context, name);
  const { people, approval, desk } = context.settings;
  const others = people.filter((each) => each !== leaving);
  await withAuditEntry(context, 'person-removed', name, async () => {
    if (desk.oidc || leaving.account) await rememberAsRemoved(context.home, leaving);
    await unlistPerson(
      context.home,
      leaving,
      others.some(({ email }) => email === leaving.email),
    );
    await revokeTokens(context.home, (grant) => grant.name === name);
  });
  if (
    rolesOf(leaving).includes('approver') &&
    others.filter((each) => rolesOf(each).includes('approver')).length < approval.required
  )
    context.caller.warn(
      'Too few approvers are left to approve a run. Add one with: ssnv people add NAME --role approver',
    );
  if (leaving.email === undefined)
    context.caller.warn(
      `No address was listed for ${name}. If theirs is under mail.to, take it out.`,
    );
  return listed(leaving);
}

export function personNamed(context: ActionContext, name: string): Person {
  requireFor(context, 'workers-home');
  const found = context.settings.people.find((each) => each.name === name);
  if (found) return found;
  throw new Problem(`Nobody is listed as "${name}".`, {
    next: say`See who is: ${opsCommand('people list')}`,
  });
}

/**
 * Makes a change in the home together with its entry in the audit trail, so that the change is
 * never made without the entry.
 */
export async function withAuditEntry<T>(
  { ledger, caller }: ActionContext,
  event: string,
  detail: string,
  change: () => Promise<T>,
): Promise<T> {
  const actor = await caller.nameAs('operator');
  return ledger.transaction(async (sql) => {
    await audit(sql, { actor, event, detail });
    return change();
  });
}
