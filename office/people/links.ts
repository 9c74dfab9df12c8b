import { isIP } from 'node:net';
import { opsCommand } from '../../domain/actions.ts';
import { Problem } from '../../domain/problem.ts';
import { say } from '../../domain/wording.ts';
import { plural } from '../../domain/words.ts';
import { listPerson } from '../../store/home/listed-people.ts';
import { issuePass, revokePasses, type Pass } from '../../store/home/passes.ts';
import { personKeyNames, readPersonKey } from '../../store/home/person-keys.ts';
import type { Office } from '../office.ts';
import { withAuditEntry, personNamed } from './roster.ts';

export interface Link {
  readonly url: string;
  readonly expiresAt: Date;
}

/** A link that enrolls one passkey. With `replace`, those they have stop working now. */
export async function invitePerson(office: Office, name: string, replace: boolean): Promise<Link> {
  const { passkeys, ...withoutPasskeys } = personNamed(office, name);
  if (isIP(new URL(deskUrl(office)).hostname.replace(/[[\]]/g, '')))
    throw new Problem('A passkey needs a host name, and desk.url has an IP address.', {
      next: 'Put a name, such as localhost, in desk.url.',
    });
  const detail = replace
    ? `${name}, in place of ${plural(passkeys?.length ?? 0, 'passkey')}`
    : name;
  return withAuditEntry(office, 'person-invited', detail, async () => {
    await revokePasses(
      office.home,
      (pass) => pass.name === name && (replace || pass.kind === 'invitation'),
    );
    if (replace) await listPerson(office.home, withoutPasskeys);
    return linkFor(office, { kind: 'invitation', name });
  });
}

/** A link that signs in, once, someone whose key is in the worker's home. The desk signs with that key. */
export async function signInLink(office: Office, name: string): Promise<Link> {
  const { publicKey } = personNamed(office, name);
  const isHere =
    (await personKeyNames(office.home)).includes(name) &&
    (await readPersonKey(office.home, name)).publicKey === publicKey;
  if (!isHere)
    throw new Problem(`The key that is listed for ${name} is not in this home.`, {
      next: say`Have them enroll a passkey instead: ${opsCommand(`people invite ${name}`)}`,
    });
  return withAuditEntry(office, 'desk-link-issued', name, () =>
    linkFor(office, { kind: 'sign-in', name, publicKey }),
  );
}

/** The token is the URL's fragment, which is never sent, so no proxy can log it. */
async function linkFor(office: Office, pass: Omit<Pass, 'expiresAt'>): Promise<Link> {
  const expiresAt = Date.now() + office.settings.desk.linkLasts;
  return {
    url: `${deskUrl(office)}/link#${await issuePass(office.home, { ...pass, expiresAt })}`,
    expiresAt: new Date(expiresAt),
  };
}

function deskUrl({ settings }: Office): string {
  if (settings.desk.url !== undefined) return settings.desk.url;
  throw new Problem('The desk is not set up.', {
    next: "Set desk.url in the worker's settings, and restart it. See docs/desk.md.",
  });
}
