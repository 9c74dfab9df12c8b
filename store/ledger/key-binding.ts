import { alteredProblem, finding, type Finding } from '../../domain/integrity.ts';
import type { Statement } from '../../domain/runs/signatures.ts';
import type { Sql } from '../mysql/pool.ts';
import { readSignature, type WorkerSignature } from '../integrity/keys.ts';
import type { Keyring } from '../integrity/keyring.ts';

/**
 * Ties the ledger to one data key. `recipient` is that key's public half, and `seal` is the
 * worker's signature on it.
 */
export interface Binding {
  readonly recipient: string;
  readonly seal: WorkerSignature | undefined;
  /** Set while the key is being changed. */
  readonly successor: string | null;
}

export type SignedRecipient = Pick<Binding, 'recipient' | 'seal'>;

const HANDOVER_KEY = 'The key that files are handed to the worker with';

export function bindingStatement(recipient: string): Statement {
  return ['ssnv-handover-key-1', recipient];
}

export async function readBinding(sql: Sql): Promise<Binding | undefined> {
  const row = await sql.row<Omit<Binding, 'seal'> & { seal: string | null }>(
    'SELECT recipient, seal, successor FROM key_binding WHERE id = 1',
  );
  return row && { ...row, seal: readSignature(row.seal) };
}

export async function boundRecipient(sql: Sql): Promise<string | undefined> {
  return (await readBinding(sql))?.recipient;
}

/**
 * Like `boundRecipient`, but it throws unless the worker has signed the key. Otherwise someone
 * could put their own key in the ledger, and read the SSNs that are encrypted to it.
 */
export async function vouchedRecipient(sql: Sql): Promise<string | undefined> {
  const binding = await readBinding(sql);
  const { keyring } = sql;
  if (binding && (binding.seal || keyring.expectsSignatures)) requireVouched(keyring, binding);
  return binding?.recipient;
}

/**
 * Like `vouchedRecipient`, for work that can go on without encrypting: it returns undefined for a key
 * that the worker has not signed, and `ifUnbound` for a ledger that has no key yet.
 */
export async function trustedRecipient(sql: Sql, ifUnbound?: string): Promise<string | undefined> {
  const binding = await readBinding(sql);
  if (!binding) return ifUnbound;
  const { recipient, seal } = binding;
  if (!seal && !sql.keyring.expectsSignatures) return recipient;
  return sql.keyring.vouchesFor(bindingStatement(recipient), seal) ? recipient : undefined;
}

export function requireVouched(keyring: Keyring, { recipient, seal }: SignedRecipient): void {
  if (!keyring.vouchesFor(bindingStatement(recipient), seal)) throw alteredProblem(HANDOVER_KEY);
}

/** Binds the ledger to this key unless it is bound already, and returns the binding in force. */
export async function bindRecipient(sql: Sql, recipient: string): Promise<Binding | undefined> {
  const bound = await readBinding(sql);
  if (bound) return bound;
  await sql.run(
    'INSERT INTO key_binding (id, recipient) VALUES (1, ?) ON DUPLICATE KEY UPDATE id = id',
    [recipient],
  );
  return readBinding(sql);
}

export async function signBinding(sql: Sql, recipient: string): Promise<void> {
  const signature = JSON.stringify(sql.keyring.requireKeys().sign(bindingStatement(recipient)));
  await sql.run('DELETE FROM key_binding');
  await sql.run('INSERT INTO key_binding (id, recipient, seal) VALUES (1, ?, ?)', [
    recipient,
    signature,
  ]);
}

export async function nameSuccessor(sql: Sql, recipient: string): Promise<void> {
  await sql.run('UPDATE key_binding SET successor = ?', [recipient]);
}

export async function faultsInBinding(sql: Sql, recipient: string): Promise<Finding[]> {
  const binding = await readBinding(sql);
  const isSound =
    binding?.recipient === recipient &&
    sql.keyring.vouchesFor(bindingStatement(recipient), binding.seal);
  const others = await sql.rows<{ id: number }>('SELECT id FROM key_binding WHERE id <> 1');
  return [
    ...(isSound
      ? []
      : [finding('key_binding', '1', binding ? 'changed' : 'dropped', HANDOVER_KEY)]),
    ...others.map(({ id }) =>
      finding('key_binding', String(id), 'added', 'A second hand-over key'),
    ),
  ];
}
