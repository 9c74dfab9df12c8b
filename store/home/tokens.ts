// The desk's sessions and one-time links are kept in the worker's home, so nobody can sign in by
// writing to the database. Each file is named after its token's hash, so nobody can sign in by
// reading the folder either.
import { randomBytes } from 'node:crypto';
import { readdir, readFile, rm, stat, unlink, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { unlessMissing, withFileErrors } from '../files/file-errors.ts';
import { sha256 } from '../files/sha256.ts';
import { writeHomeFile } from './home-file.ts';

export interface TokenGrant {
  readonly kind: 'session' | 'invitation' | 'sign-in';
  readonly name: string;
  /** The person's key that the grant depends on. The grant ends if they no longer have that key. */
  readonly publicKey?: string;
  /** In place of a key: the account at the sign-in provider that the session depends on. */
  readonly account?: string;
  readonly expiresAt: number;
}

type GrantTest = (grant: TokenGrant) => boolean;

/** An expired session is kept this long, so that the sign-in page can say why it ended. */
const KEPT_AFTER_EXPIRY_MS = 7 * 24 * 60 * 60_000;

/** Returns the token, which is stored nowhere. */
export async function issueToken(home: string, grant: TokenGrant): Promise<string> {
  const token = randomBytes(32).toString('base64url');
  await withFileErrors(`write to ${folderIn(home)}`, async () => {
    await revokeTokens(home, ({ expiresAt }) => expiresAt + KEPT_AFTER_EXPIRY_MS < Date.now());
    await writeHomeFile(pathOf(home, token), JSON.stringify(grant));
  });
  return token;
}

export async function findGrant(
  home: string,
  kind: TokenGrant['kind'],
  token: string,
): Promise<TokenGrant | undefined> {
  const grant = await readGrant(pathOf(home, token));
  return grant?.kind === kind && grant.expiresAt > Date.now() ? grant : undefined;
}

/** When a session expires and when it was last used, even if it has ended since. */
export async function sessionTimes(
  home: string,
  token: string,
): Promise<{ expiresAt: number; usedAt: number } | undefined> {
  const path = pathOf(home, token);
  const [grant, file] = await Promise.all([readGrant(path), unlessMissing(stat(path))]);
  if (grant?.kind !== 'session' || !file) return undefined;
  return { expiresAt: grant.expiresAt, usedAt: file.mtimeMs };
}

/**
 * The time of use is the file's modification time. Writing the file again could bring back a
 * session that was ended at the same moment.
 */
export async function markSessionUsed(home: string, token: string): Promise<void> {
  const now = new Date();
  await unlessMissing(utimes(pathOf(home, token), now, now));
}

/** Deletes a one-time token. If two requests use it at once, only one gets true. */
export async function useTokenUp(home: string, token: string): Promise<boolean> {
  return (await unlessMissing(unlink(pathOf(home, token)).then(() => true))) ?? false;
}

export async function revokeTokens(home: string, test: GrantTest): Promise<void> {
  for (const path of await pathsWhere(home, test)) await rm(path, { force: true });
}

/** Whether any token that has not expired passes the test. */
export async function hasToken(home: string, test: GrantTest): Promise<boolean> {
  const paths = await pathsWhere(home, (grant) => grant.expiresAt > Date.now() && test(grant));
  return paths.length > 0;
}

async function pathsWhere(home: string, test: GrantTest): Promise<string[]> {
  const names = (await unlessMissing(readdir(folderIn(home)))) ?? [];
  const found: string[] = [];
  for (const name of names.filter((each) => each.endsWith('.json'))) {
    const path = join(folderIn(home), name);
    const grant = await readGrant(path);
    if (grant && test(grant)) found.push(path);
  }
  return found;
}

async function readGrant(path: string): Promise<TokenGrant | undefined> {
  const text = await unlessMissing(readFile(path, 'utf8'));
  return text === undefined ? undefined : (JSON.parse(text) as TokenGrant);
}

function folderIn(home: string): string {
  return join(home, 'passes');
}

function pathOf(home: string, token: string): string {
  return join(folderIn(home), `${sha256(token)}.json`);
}
