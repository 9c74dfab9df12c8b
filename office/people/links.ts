import { isIP } from 'node:net';
import { opsCommand } from '../../domain/actions.ts';
import { Problem } from '../../domain/problem.ts';
import { say } from '../../domain/wording.ts';
import { plural } from '../../domain/words.ts';
import { listPerson } from '../../store/home/listed-people.ts';
import { CONFIRM_PEOPLE, unconfirmedSince } from '../../store/home/restored.ts';
import { issueToken, revokeTokens, type TokenGrant } from '../../store/home/tokens.ts';
import { personKeyNames, readPersonKey } from '../../store/home/person-keys.ts';
import type { ActionContext } from '../context.ts';
import { withAuditEntry, personNamed } from './roster.ts';

export interface Link {
  readonly url: string;
  readonly expiresAt: Date;
}

/**
 * Makes a link with which a person enrolls one passkey. With `replace`, their existing passkeys
 * stop working at once.
 */
export async function invitePerson(
  context: ActionContext,
  name: string,
  replace: boolean,
): Promise<Link> {
  const { passkeys, ...withoutPasskeys } = personNamed(context, name);
  if (isIP(new URL(deskUrl(context)).hostname.replace(/[[\]]/g, '')))
    throw new Problem('A passkey needs a host name, and desk.url has an IP address.', {
      next: 'Put a name, such as localhost, in desk.url.',
    });
  const detail = replace
    ? `${name}, in place of ${plural(passkeys?.length ?? 0, 'passkey')}`
    : name;
  return withAuditEntry(context, 'person-invited', detail, async () => {
    await revokeTokens(
      context.home,
      (grant) => grant.name === name && (replace || grant.kind === 'invitation'),
    );
    if (replace) await listPerson(context.home, withoutPasskeys);
    return linkFor(context, { kind: 'invitation', name });
  });
}

/**
 * Makes a one-time sign-in link for someone whose key is in the worker's home. The desk then signs
 * for them with that key.
 */
export async function signInLink(context: ActionContext, name: string): Promise<Link> {
  const { publicKey } = personNamed(context, name);
  const isHere =
    (await personKeyNames(context.home)).includes(name) &&
    (await readPersonKey(context.home, name)).publicKey === publicKey;
  if (!isHere)
    throw new Problem(`The key that is listed for ${name} is not in this home.`, {
      next: say`Have them enroll a passkey instead: ${opsCommand(`people invite ${name}`)}`,
    });
  return withAuditEntry(context, 'desk-link-issued', name, () =>
    linkFor(context, { kind: 'sign-in', name, publicKey }),
  );
}

/**
 * The token goes in the URL's fragment. Browsers never send the fragment, so no proxy can log it.
 */
async function linkFor(
  context: ActionContext,
  grant: Omit<TokenGrant, 'expiresAt'>,
): Promise<Link> {
  if (unconfirmedSince(context.home))
    context.caller.warn(
      say`The desk is closed after a restore, so this link works only after: ${CONFIRM_PEOPLE}`,
    );
  const expiresAt = Date.now() + context.settings.desk.linkLasts;
  return {
    url: `${deskUrl(context)}/link#${await issueToken(context.home, { ...grant, expiresAt })}`,
    expiresAt: new Date(expiresAt),
  };
}

function deskUrl({ settings }: ActionContext): string {
  if (settings.desk.url !== undefined) return settings.desk.url;
  throw new Problem('The desk is not set up.', {
    next: "Set desk.url in the worker's settings, and restart it. See docs/desk.md.",
  });
}
