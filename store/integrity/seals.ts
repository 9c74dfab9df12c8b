import { randomBytes } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Head, Proof } from '../../domain/integrity.ts';
import type { Sql } from '../mysql/pool.ts';
import type { IntegrityKeys } from './keys.ts';

const ROWS_AT_ONCE = 2000;

/**
 * The key and the values that each HMAC was last found right for. Every page of cases checks the same
 * thousands of seals, and comparing values is much quicker than computing an HMAC.
 */
const checkedMacs = new LRUCache<string, readonly unknown[]>({ max: 20_000 });

/**
 * An entry in the seal chain: the hash that some sealed columns of one row had at one time. `fact`
 * is the name of the `SealedColumns`, and `subject` is the row's key. A subject's latest seal is
 * the one that counts.
 */
export interface Seal {
  readonly id: number;
  readonly fact: string;
  readonly subject: string;
  /** Null if the row was deleted, or its sealed columns were cleared. */
  readonly hash: string | null;
  readonly origin: Proof;
  readonly at: Date;
  readonly nonce: string;
  /** Null if a machine without the data key wrote it. It is then only a request for a seal. */
  readonly mac: string | null;
  /** `position` and `link` are null until the seal is appended to the chain. */
  readonly position: number | null;
  readonly link: string | null;
}

export type SealRequest = Pick<Seal, 'fact' | 'subject' | 'hash'>;

export function contentOfSeal({
  fact,
  subject,
  hash,
  origin,
  at,
  nonce,
}: Omit<Seal, 'id' | 'mac'>): unknown[] {
  return [fact, subject, hash, origin, at, nonce];
}

export function withMac<Given extends Omit<Seal, 'id'>>(keys: IntegrityKeys, seal: Given): Given {
  return { ...seal, mac: keys.mac(coveredByMac(seal)) };
}

export function isGenuine(keys: IntegrityKeys, seal: Seal): boolean {
  if (seal.mac === null) return false;
  const covered = coveredByMac(seal);
  // valueOf turns a date into a number, which can be compared.
  const values = [keys.publicKey, ...covered].map((value) => value?.valueOf());
  if (checkedMacs.get(seal.mac)?.every((value, index) => value === values[index])) return true;
  if (seal.mac !== keys.mac(covered)) return false;
  checkedMacs.set(seal.mac, values);
  return true;
}

function coveredByMac(seal: Omit<Seal, 'id' | 'mac'>): unknown[] {
  return [...contentOfSeal(seal), seal.position, seal.link];
}

/**
 * A machine without the data key saves these without an HMAC, as requests for the worker to seal.
 */
export function addSeals(
  sql: Sql,
  requests: readonly SealRequest[],
  origin: Proof = 'sealed',
): Promise<void> {
  const { keys } = sql.keyring;
  const at = new Date();
  const seals = requests.map((request) => ({
    ...request,
    id: null,
    origin,
    at,
    nonce: randomBytes(16).toString('hex'),
    mac: null,
    position: null,
    link: null,
  }));
  return saveSeals(
    sql,
    seals.map((seal) => (keys ? withMac(keys, seal) : seal)),
  );
}

export async function saveSeals(
  sql: Sql,
  seals: readonly (Omit<Seal, 'id'> & { readonly id: number | null })[],
): Promise<void> {
  for (const some of inBatches(seals)) {
    await sql.run(
      `INSERT INTO seals (id, fact, subject, hash, origin, at, nonce, mac, position, link) VALUES ?
       ON DUPLICATE KEY UPDATE origin = VALUES(origin), mac = VALUES(mac), position = VALUES(position), link = VALUES(link)`,
      [some.map((seal) => [seal.id, ...contentOfSeal(seal), seal.mac, seal.position, seal.link])],
    );
  }
}

export async function deleteSeals(sql: Sql, seals: readonly Seal[]): Promise<void> {
  for (const some of inBatches(seals))
    await sql.run('DELETE FROM seals WHERE id IN (?)', [some.map(({ id }) => id)]);
}

/** The seals with this name, by subject and oldest first. Without `subjects`, it reads them all. */
export async function sealsOf(
  sql: Sql,
  name: string,
  subjects?: readonly string[],
): Promise<Map<string, Seal[]>> {
  const bySubject = new Map<string, Seal[]>();
  for (const some of subjects ? inBatches(subjects) : [undefined]) {
    const seals = await sql.rows<Seal>(
      `SELECT * FROM seals WHERE fact = ? ${some ? 'AND subject IN (?)' : ''} ORDER BY position IS NULL, position, id`,
      [name, some],
    );
    for (const seal of seals)
      bySubject.set(seal.subject, [...(bySubject.get(seal.subject) ?? []), seal]);
  }
  return bySubject;
}

/** The chain in order, a page at a time. */
export async function* chainedSeals(sql: Sql): AsyncGenerator<Seal[]> {
  for (let after = { position: -1, id: 0 }; ;) {
    const page = await sql.rows<Seal & Head>(
      'SELECT * FROM seals WHERE position >= ? AND (position > ? OR id > ?) ORDER BY position, id LIMIT ?',
      [after.position, after.position, after.id, 5 * ROWS_AT_ONCE],
    );
    const last = page.at(-1);
    if (!last) return;
    yield page;
    after = last;
  }
}

function inBatches<Item>(items: readonly Item[]): Item[][] {
  return Array.from({ length: Math.ceil(items.length / ROWS_AT_ONCE) }, (_, index) =>
    items.slice(index * ROWS_AT_ONCE, (index + 1) * ROWS_AT_ONCE),
  );
}
