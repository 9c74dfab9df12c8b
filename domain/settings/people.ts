import * as z from 'zod';
import { duration } from './duration.ts';
import { emailAddress } from './values.ts';

export const PERSON_NAME = /^[a-z0-9][a-z0-9._-]{0,39}$/i;

export const ROLES = ['approver', 'clerk', 'operator'] as const;

const passkey = z.strictObject({
  id: z.string().regex(/^[\w-]+$/),
  publicKey: z.string().regex(/^webauthn:[\w-]+$/),
  /** The desk's address at the time that the passkey was enrolled. */
  origin: z.url(),
});

/** A person's account at the sign-in provider. */
const account = z.strictObject({
  issuer: z.string(),
  subject: z.string(),
  email: emailAddress.optional(),
  /** The roles that the provider gave at the latest sign-in. */
  roles: z.array(z.enum(ROLES)),
  /** Absent if the person was listed by signing in. */
  isLinkedByOps: z.boolean().optional(),
});

export const person = z.strictObject({
  name: z.string().regex(PERSON_NAME, 'must be up to 40 letters, digits, dots or dashes'),
  publicKey: z
    .string()
    .regex(/^ed25519:[\w-]{43}$/, 'must be a key as `ssnv keygen` prints it')
    .optional(),
  /** The roles that ops gave. `rolesOf` adds the provider's. */
  roles: z.array(z.enum(ROLES)),
  email: emailAddress.optional(),
  passkeys: z.array(passkey).optional(),
  account: account.optional(),
});

const identity = person.pick({ name: true, email: true, account: true });

export type Person = z.output<typeof person>;
export type Passkey = z.output<typeof passkey>;
export type Account = z.output<typeof account>;
/** What tells one person from another. */
export type Identity = z.output<typeof identity>;
export type Role = Person['roles'][number];

export const people = z
  .array(person)
  .refine((listed) => allDiffer(listed.map(({ name }) => name)), 'lists one name twice')
  .refine((listed) => allDiffer(listed.flatMap(keysOf)), 'lists one key twice')
  .refine(
    (listed) => allDiffer(listed.flatMap((each) => (each.account ? accountId(each.account) : []))),
    'lists one account twice',
  )
  .default([]);

/** Those whom single sign-on must not list again. */
export const removedPeople = z.array(identity).optional();

export const approval = z
  .strictObject({
    required: z.int().min(1).default(1),
    allowOwnRun: z.boolean().default(false),
    remindEvery: duration.prefault('3d'),
    expireAfter: duration.prefault('14d'),
  })
  .prefault({});

/** All of a person's public keys: the one for the command, and one for each passkey. */
export function keysOf({ publicKey, passkeys = [] }: Person): string[] {
  return [publicKey ?? [], passkeys.map((each) => each.publicKey)].flat();
}

export function rolesOf({ roles, account: own }: Person): Role[] {
  return [...new Set([...roles, ...(own?.roles ?? [])])];
}

/** Only the issuer and the subject identify an account. Its name and address can change hands. */
export function accountId({ issuer, subject }: Account): string {
  return `${issuer} ${subject}`;
}

function allDiffer(values: readonly string[]): boolean {
  return new Set(values).size === values.length;
}
