import { existsSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { opsCommand } from '../../domain/actions.ts';
import { Problem } from '../../domain/problem.ts';
import { isSignedWithKey } from '../../domain/runs/signatures.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { say } from '../../domain/wording.ts';
import { readNote } from '../home/notes.ts';
import { bindingStatement, readBinding } from '../ledger/key-binding.ts';
import type { Database } from '../mysql/pool.ts';
import { unlessDenied } from './caveats.ts';
import { identityIn, integrityKeysIn, succeeds } from './keys.ts';
import { Keyring } from './keyring.ts';

/** During a rotation, the new data key is kept here until everything has been encrypted to it. */
export function nextKeyPath({ dataKey }: Settings): string {
  return `${dataKey}.next`;
}

export const UNFINISHED_ROTATION = new Problem(
  'A change of the data key is under way, or was cut short.',
  { next: say`Finish it in the worker's home with: ${opsCommand('rotate-key')}` },
);

/**
 * Gives the ledger's keyring its keys, if this home has the ledger's data key. The first home to do
 * so starts the seal chain.
 */
export async function takeUpKey(ledger: Database, settings: Settings): Promise<void> {
  const { keyring } = ledger;
  const keyFile = await readFile(settings.dataKey, 'utf8').catch(() => '');
  if (!identityIn(keyFile)) return;
  if (existsSync(nextKeyPath(settings))) throw UNFINISHED_ROTATION;
  const keys = integrityKeysIn(keyFile);
  // An approver's home may have a key that `ssnv init` made, while their database account is not
  // allowed to read this table.
  const binding = await unlessDenied(readBinding(ledger));
  const signature =
    binding?.seal && isSignedWithKey(bindingStatement(binding.recipient), binding.seal)
      ? binding.seal
      : undefined;
  const isSignedByUs = signature?.publicKey === keys.publicKey;
  const isKnown =
    readNote(keyring.home, 'head') !== undefined &&
    readNote(keyring.home, 'worker-key') === keys.publicKey;
  if (signature && succeeds(signature, keys.publicKey)) return;
  if (isKnown || isSignedByUs) keyring.keys = keys;
  if (!binding || (isKnown && isSignedByUs)) return;

  // Imported only here, because every command calls this function and few need to start a chain.
  const { beginChain } = await import('./begin.ts');
  await beginChain(ledger, settings, keys);
}

/** Reloads the keys if `abandon-key` has replaced the data key while this process was running. */
export function followKey(keyring: Keyring, { dataKey }: Settings): void {
  const noted = readNote(keyring.home, 'worker-key');
  if (noted === keyring.keys?.publicKey || !existsSync(dataKey)) return;
  const keys = integrityKeysIn(readFileSync(dataKey, 'utf8'));
  if (keys.publicKey === noted) keyring.keys = keys;
}
