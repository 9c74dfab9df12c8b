import type { Head } from '../../domain/integrity.ts';
import { sha256 } from '../files/sha256.ts';
import { readNote, writeNote } from '../home/notes.ts';
import { readBinding } from '../ledger/key-binding.ts';
import type { Database, Sql } from '../mysql/pool.ts';
import { readStated, type SealedColumns, type Where } from './sealed-columns.ts';
import { ALL_SEALED_COLUMNS } from './all-sealed-columns.ts';
import { proofOf } from './sealing.ts';
import {
  contentOfSeal,
  deleteSeals,
  isGenuine,
  saveSeals,
  sealsOf,
  withMac,
  type Seal,
} from './seals.ts';

/**
 * Names a seal that says ops have accepted the loss of part of the chain. Its subject is the range
 * of lost positions, such as `7-12`.
 */
export const GAP = 'gap';
export const START: Head = { position: 0, link: '' };

/**
 * Appends the waiting seals to the chain, and saves the new head in the home. Another machine's
 * request for a seal is deleted if no command could have made it.
 */
export async function extendChain(ledger: Database): Promise<void> {
  const { home } = ledger.keyring;
  const noted = (): Head | undefined => readNote(home, 'head');
  const newest = await ledger.row<Head>(
    'SELECT position, link FROM seals WHERE position IS NULL OR position > ? LIMIT 1',
    [noted()?.position ?? 0],
  );
  const head = newest ? await withChainLock(ledger, chainIfOurs) : START;
  if (head.position > (noted()?.position ?? -1)) writeNote(home, 'head', head);
}

/**
 * Does nothing if this process's key has been replaced, because the process would then mistake
 * every new seal for a forgery.
 */
async function chainIfOurs(sql: Sql): Promise<Head> {
  const signer = (await readBinding(sql))?.seal?.publicKey;
  return signer === undefined || signer === sql.keyring.requireKeys().publicKey
    ? chainNewSeals(sql)
    : START;
}

/**
 * Runs `work` while no one else can extend the chain. Code that writes and seals rows never takes
 * this lock, so it is not held up.
 */
export function withChainLock<T>(ledger: Database, work: (sql: Sql) => Promise<T>): Promise<T> {
  return ledger.transaction(async (sql) => {
    await sql.run('INSERT INTO record_lock VALUES (1) ON DUPLICATE KEY UPDATE id = id');
    return work(sql);
  });
}

export function linkAfter({ link }: Head, seal: Seal): string {
  return sha256(JSON.stringify([link, ...contentOfSeal(seal)]));
}

/** Returns the new head. */
export async function chainNewSeals(sql: Sql, known: readonly Head[] = []): Promise<Head> {
  const keys = sql.keyring.requireKeys();
  const waiting = await sql.rows<Seal>('SELECT * FROM seals WHERE position IS NULL ORDER BY id');
  const requests = new Set(waiting.filter((seal) => !isGenuine(keys, seal)));
  const granted = await grantable(sql, [...requests]);
  await deleteSeals(
    sql,
    [...requests].filter((seal) => !granted.has(seal)),
  );

  // If the end of the chain was deleted, continue from the head that was saved in the home. That
  // leaves a gap in the positions, which verification reports.
  let head = furthest([
    await lastChained(sql),
    readNote(sql.keyring.home, 'head') ?? START,
    ...known,
  ]);
  const chained = waiting
    .filter((seal) => !requests.has(seal) || granted.has(seal))
    .map((each) => {
      const seal: Seal = requests.has(each) ? { ...each, origin: 'unproven' } : each;
      head = { position: head.position + 1, link: linkAfter(head, seal) };
      return withMac(keys, { ...seal, ...head });
    });
  await saveSeals(sql, chained);
  return head;
}

export async function lastChained(sql: Sql): Promise<Head> {
  const last = await sql.rows<Seal & Head>(
    'SELECT * FROM seals WHERE position IS NOT NULL ORDER BY position DESC LIMIT 20',
  );
  const { position, link } =
    last.find((seal) => isGenuine(sql.keyring.requireKeys(), seal)) ?? START;
  return { position, link };
}

export function furthest(heads: readonly Head[]): Head {
  return heads.reduce((a, b) => (b.position > a.position ? b : a), START);
}

/**
 * The position and link of the newest seal on these columns of one subject. Seals of other subjects
 * do not affect the result, so a step that is retried gets the same one.
 */
export async function headAt(
  ledger: Database,
  columnSets: readonly SealedColumns[],
  subject: string,
): Promise<Head> {
  await extendChain(ledger);
  return furthest(
    await ledger.rows<Head>(
      'SELECT position, link FROM seals WHERE fact IN (?) AND subject = ? AND position IS NOT NULL',
      [columnSets.map(({ name }) => name), subject],
    ),
  );
}

async function grantable(sql: Sql, requests: readonly Seal[]): Promise<Set<Seal>> {
  const granted = new Set<Seal>();
  for (const sealedColumns of ALL_SEALED_COLUMNS) {
    const own = requests.filter((seal) => seal.fact === sealedColumns.name);
    if (own.length === 0 || !sealedColumns.mayComeUnsigned) continue;
    const where: Where = [
      `${Object.values(sealedColumns.key)[0]} IN (?)`,
      own.map(({ subject }) => subject.split('/')[0]),
    ];
    const now = new Map(
      (await readStated(sql, sealedColumns, where)).map((each) => [each.subject, each]),
    );
    const seals = await sealsOf(sql, sealedColumns.name, [...now.keys()]);
    for (const request of own) {
      const stated = now.get(request.subject);
      if (
        stated?.hash === request.hash &&
        proofOf(
          sql.keyring.requireKeys(),
          sealedColumns,
          stated,
          seals.get(request.subject) ?? [],
        ) === 'unproven'
      )
        granted.add(request);
    }
  }
  return granted;
}
