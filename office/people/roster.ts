import { opsCommand } from '../../domain/actions.ts';
import { Problem, UsageProblem } from '../../domain/problem.ts';
import { person, type Person, type Role } from '../../domain/settings/people.ts';
import { listed, type ListedPerson } from '../../domain/settings/published.ts';
import { say } from '../../domain/wording.ts';
import { listPerson, unlistPerson } from '../../store/home/listed-people.ts';
import { revokePasses } from '../../store/home/passes.ts';
import { audit } from '../../store/ledger/audit.ts';
import { publishedSettings } from '../../store/ledger/workers.ts';
import type { Office } from '../office.ts';
import { requireFor } from '../office-settings.ts';

export interface Joining {
  readonly roles: readonly Role[];
  readonly email?: string;
  readonly publicKey?: string;
}

/** Anywhere but in the worker's home, as the worker last published them. */
export async function listPeople(office: Office): Promise<readonly ListedPerson[]> {
  requireFor(office, 'terms');
  if (!office.lacks['workers-home']) return office.settings.people.map(listed);
  return (await publishedSettings(office.ledger))[0]?.people ?? [];
}

/** For someone who is listed already, it changes the roles and whatever else is given. */
export async function addPerson(
  office: Office,
  name: string,
  { roles, email, publicKey }: Joining,
): Promise<{ person: ListedPerson; isNew: boolean }> {
  requireFor(office, 'workers-home');
  const { home, settings } = office;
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
  await withAuditEntry(office, before ? 'person-changed' : 'person-added', detail, async () => {
    // An earlier person of this name may have been removed by editing the settings.
    if (!before) await revokePasses(home, (pass) => pass.name === name);
    await listPerson(home, parsed.data);
  });
  return { person: listed(parsed.data), isNew: !before };
}

/** Their sessions, links, mail and any decision on a run that still waits end with it. */
export async function removePerson(office: Office, name: string): Promise<ListedPerson> {
  const leaving = personNamed(office, name);
  const { people, approval } = office.settings;
  const others = people.filter((each) => each !== leaving);
  await withAuditEntry(office, 'person-removed', name, async () => {
    await unlistPerson(
      office.home,
      leaving,
      others.some(({ email }) => email === leaving.email),
    );
    await revokePasses(office.home, (pass) => pass.name === name);
  });
  if (
    leaving.roles.includes('approver') &&
    others.filter(({ roles }) => roles.includes('approver')).length < approval.required
  )
    office.caller.warn(
      'Too few approvers are left to approve a run. Add one with: ssnv people add NAME --role approver',
    );
  if (leaving.email === undefined)
    office.caller.warn(
      `No address was listed for ${name}. If theirs is under mail.to, take it out.`,
    );
  return listed(leaving);
}

export function personNamed(office: Office, name: string): Person {
  requireFor(office, 'workers-home');
  const found = office.settings.people.find((each) => each.name === name);
  if (found) return found;
  throw new Problem(`Nobody is listed as "${name}".`, {
    next: say`See who is: ${opsCommand('people list')}`,
  });
}

/** A change in the home that stands only with its entry in the audit trail. */
export async function withAuditEntry<T>(
  { ledger, caller }: Office,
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
