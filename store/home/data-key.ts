import { createSecretKey, hkdfSync, type KeyObject } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { Problem } from '../../domain/problem.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { newKey, recipientOf } from '../files/age.ts';
import type { Archive } from '../files/archive.ts';
import { withFileErrors } from '../files/file-errors.ts';
import { writeHomeFile } from './home-file.ts';
import { bindRecipient } from '../ledger/key-binding.ts';
import type { Sql } from '../mysql/pool.ts';
import {
  identityIn,
  integrityKeysIn,
  successionLines,
  type IntegrityKeys,
} from '../integrity/keys.ts';
import { UNFINISHED_ROTATION } from '../integrity/take-up-key.ts';

const FIND_IT =
  'Put the original key there. If it is gone for good, see "A lost key" in docs/runbook.md.';

/** An age identity, so that the standard `age` program opens the archive with this same file. */
export interface DataKey {
  readonly identity: string;
  readonly recipient: string;
  /** Derived from the identity. It encrypts chunks in the ledger. */
  readonly chunkKey: KeyObject;
  readonly integrityKeys: IntegrityKeys;
}

/** False if there is a key already, which is never replaced. */
export async function createDataKey(path: string, predecessor?: DataKey): Promise<boolean> {
  const { identity, recipient } = await newKey();
  const content = `# ssnv data key. Keep a copy somewhere safe.\n# public key: ${recipient}\n${identity}\n`;
  const succession = predecessor ? successionLines(predecessor.integrityKeys, content) : '';
  return withFileErrors(`write the data key ${path}`, () =>
    writeHomeFile(path, content + succession),
  );
}

export async function readDataKey(path: string): Promise<DataKey> {
  const content = await withFileErrors(
    `read the data key ${path}`,
    () => readFile(path, 'utf8'),
    FIND_IT,
  );
  const identity = identityIn(content);
  const recipient = await recipientOf(identity).catch(() => {
    throw new Problem(`The data key ${path} is damaged: it holds no age identity.`, {
      next: FIND_IT,
    });
  });
  const chunkKey = createSecretKey(
    Buffer.from(hkdfSync('sha256', identity, '', 'ssnv chunks 1', 32)),
  );
  return { identity, recipient, chunkKey, integrityKeys: integrityKeysIn(content) };
}

/**
 * Reads the data key, and throws unless the ledger is bound to it. A new ledger is bound to the
 * first key that is used with it.
 */
export async function openDataKey(sql: Sql, settings: Settings): Promise<DataKey> {
  const key = await readDataKey(settings.dataKey);
  const bound = await bindRecipient(sql, key.recipient);
  if (bound?.successor) throw UNFINISHED_ROTATION;
  if (bound?.recipient === key.recipient) return key;
  throw new Problem(
    `The data key ${settings.dataKey} is not the one that this ledger was sealed with (public key ${bound?.recipient}).`,
    { next: FIND_IT },
  );
}

export function archiveOf(
  { home, settings }: { readonly home: string; readonly settings: Settings },
  key: DataKey,
): Archive {
  const { folder, extraRecipients } = settings.archive;
  return { home, folder, identity: key.identity, recipients: [key.recipient, ...extraRecipients] };
}
