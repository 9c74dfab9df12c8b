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

/** Where a new data key waits until all is encrypted to it. */
export function nextKeyPath({ dataKey }: Settings): string {
  return `${dataKey}.next`;
}

export const UNFINISHED_ROTATION = new Problem(
  'A change of the data key is under way, or was cut short.',
  { next: say`Finish it in the worker's home with: ${opsCommand('rotate-key')}` },
);

/** Lets the ledger's keyring seal, if this home has its data key. The first to do so begins the record. */
export async function takeUpKey(ledger: Database, settings: Settings): Promise<void> {
  const { keyring } = ledger;
  const keyFile = await readFile(settings.dataKey, 'utf8').catch(() => '');
  if (!identityIn(keyFile)) return;
  if (existsSync(nextKeyPath(settings))) throw UNFINISHED_ROTATION;
  const keys = integrityKeysIn(keyFile);
  // An approver may have a key that `ssnv init` made, and no right to this table.
  const binding = await unlessDenied(readBinding(ledger));
  const seal =
    binding?.seal && isSignedWithKey(bindingStatement(binding.recipient), binding.seal)
      ? binding.seal
      : undefined;
  const isSealedByUs = seal?.publicKey === keys.publicKey;
  const isKnown =
    readNote(keyring.home, 'head') !== undefined &&
    readNote(keyring.home, 'worker-key') === keys.publicKey;
  if (seal && succeeds(seal, keys.publicKey)) return;
  if (isKnown || isSealedByUs) keyring.keys = keys;
  if (!binding || (isKnown && isSealedByUs)) return;

  // Loaded late, because every command comes this way and few come this far.
  const { beginChain } = await import('./begin.ts');
  await beginChain(ledger, settings, keys);
}

/** For a process that lasts: `abandon-key` may replace the key in its home meanwhile. */
export function followKey(keyring: Keyring, { dataKey }: Settings): void {
  const noted = readNote(keyring.home, 'worker-key');
  if (noted === keyring.keys?.publicKey || !existsSync(dataKey)) return;
  const keys = integrityKeysIn(readFileSync(dataKey, 'utf8'));
  if (keys.publicKey === noted) keyring.keys = keys;
}
