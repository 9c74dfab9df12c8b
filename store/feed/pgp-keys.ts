import { readFile } from 'node:fs/promises';
import * as openpgp from 'openpgp';
import type { PgpSettings } from '../../domain/feed/settings.ts';
import { Problem } from '../../domain/problem.ts';
import { unlessMissing, withFileErrors } from '../files/file-errors.ts';
import { writeHomeFile } from '../home/home-file.ts';

const KEY_SETTING = 'feed.pgp.key';

export interface KeyExpiry {
  readonly setting: string;
  readonly expiresAt: Date;
}

/** The office's key, unlocked. */
export async function readOfficeKey({
  key: path,
  passphrase,
}: PgpSettings): Promise<openpgp.PrivateKey> {
  const privateKey = await readPrivateKey(path);
  if (privateKey.isDecrypted()) return privateKey;
  if (passphrase === undefined)
    throw new Problem(`The PGP key ${path} is locked with a passphrase.`, {
      next: 'Set feed.pgp.passphrase.',
    });
  return openpgp.decryptKey({ privateKey, passphrase }).catch(() => {
    throw new Problem(`feed.pgp.passphrase does not unlock the PGP key ${path}.`, {
      next: 'Correct it in the settings.',
    });
  });
}

export async function readSigners({ signers }: PgpSettings): Promise<openpgp.Key[]> {
  return (await Promise.all(signers.map((path) => readKeys(path, 'feed.pgp.signers')))).flat();
}

/** Keys that never expire are left out. A date may be in the past. */
export async function pgpKeyExpiries(pgp: PgpSettings): Promise<KeyExpiry[]> {
  const officeKey = await readOfficeKey(pgp);
  const times = new Map([[KEY_SETTING, await usableUntil(officeKey, 'encrypt', pgp.key)]]);
  for (const [index, path] of pgp.signers.entries()) {
    const keys = await readKeys(path, 'feed.pgp.signers');
    // A file may hold a sender's old key beside the one that replaces it.
    const each = await Promise.all(keys.map((key) => usableUntil(key, 'sign', path)));
    times.set(`feed.pgp.signers[${index}]`, Math.max(...each));
  }
  return [...times]
    .filter(([, time]) => time !== Infinity)
    .map(([setting, time]) => ({ setting, expiresAt: new Date(time) }));
}

/** The work is often done by a subkey, which may expire before its primary key does. */
async function usableUntil(
  key: openpgp.Key,
  use: 'encrypt' | 'sign',
  path: string,
): Promise<number> {
  try {
    // With null for the date, openpgp also finds a key that has already expired.
    const working = await (use === 'sign'
      ? key.getSigningKey(undefined, null)
      : key.getEncryptionKey(undefined, null));
    const ends = [await key.getExpirationTime()];
    if (working instanceof openpgp.Subkey) ends.push(await working.getExpirationTime());
    return Math.min(...ends.map(Number));
  } catch {
    throw new Problem(`The PGP key ${path} is revoked, is too weak, or is not made to ${use}.`, {
      next: 'Replace it with a current key: RSA of at least 2,048 bits, or an elliptic curve.',
    });
  }
}

/** Returns the armored public half. If there is a key at `path` already, it is kept. */
export async function createFeedKey(path: string, name: string): Promise<string> {
  await withFileErrors(`write the PGP key ${path}`, async () => {
    if (await unlessMissing(readFile(path))) return;
    // Old senders know neither elliptic curves nor notations in a key's signature.
    const { privateKey } = await openpgp.generateKey({
      type: 'rsa',
      rsaBits: 3072,
      userIDs: [{ name }],
      config: { nonDeterministicSignaturesViaNotation: false },
    });
    await writeHomeFile(path, privateKey);
  });
  return (await readPrivateKey(path)).toPublic().armor();
}

async function readPrivateKey(path: string): Promise<openpgp.PrivateKey> {
  const key = (await readKeys(path, KEY_SETTING)).find((each) => each.isPrivate());
  if (key) return key;
  throw new Problem(`${path} holds only the public half of a PGP key.`, {
    next: `Name the office's private key in ${KEY_SETTING}. gpg writes it with --export-secret-keys.`,
  });
}

async function readKeys(path: string, setting: string): Promise<openpgp.Key[]> {
  const next = `Correct ${setting} in the settings.`;
  const content = await withFileErrors(`read the PGP key ${path}`, () => readFile(path), next);
  // openpgp reads only the first block of armor, and people join key files end to end.
  const blocks = content.toString().match(/-----BEGIN PGP .*?-----END PGP [A-Z ]+-----/gs);
  try {
    if (!blocks) return await openpgp.readKeys({ binaryKeys: content });
    return (
      await Promise.all(blocks.map((armoredKeys) => openpgp.readKeys({ armoredKeys })))
    ).flat();
  } catch {
    throw new Problem(`${path} is not a PGP key, or is damaged.`, { next });
  }
}
