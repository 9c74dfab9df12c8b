import { createPrivateKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { opsCommand } from '../../domain/actions.ts';
import { Problem } from '../../domain/problem.ts';
import { publicKeyOf } from '../../domain/runs/signatures.ts';
import { say } from '../../domain/wording.ts';
import { unlessMissing, withFileErrors } from '../files/file-errors.ts';
import { writeHomeFile } from './home-file.ts';
import { keysFolder } from './home.ts';

const EXTENSION = '.key';

export interface PersonKey {
  readonly name: string;
  readonly path: string;
  readonly privateKey: KeyObject;
  readonly publicKey: string;
}

export async function createPersonKey(home: string, name: string): Promise<PersonKey> {
  const path = join(keysFolder(home), name + EXTENSION);
  const { privateKey } = generateKeyPairSync('ed25519');
  const created = await withFileErrors(`write the key ${path}`, () =>
    writeHomeFile(path, privateKey.export({ type: 'pkcs8', format: 'pem' })),
  );
  if (!created) {
    throw new Problem(`There is already a key for ${name} at ${path}.`, {
      next: 'Choose another name, or move that key away if it is to be replaced.',
    });
  }
  return { name, path, privateKey, publicKey: publicKeyOf(privateKey) };
}

export async function personKeyNames(home: string): Promise<string[]> {
  const files = (await unlessMissing(readdir(keysFolder(home)))) ?? [];
  return files
    .filter((file) => file.endsWith(EXTENSION))
    .map((file) => file.slice(0, -EXTENSION.length))
    .toSorted();
}

export async function readPersonKey(home: string, name: string): Promise<PersonKey> {
  const path = join(keysFolder(home), name + EXTENSION);
  const pem = await withFileErrors(`read the key ${path}`, () => readFile(path));
  try {
    const privateKey = createPrivateKey(pem);
    if (privateKey.asymmetricKeyType === 'ed25519') {
      return { name, path, privateKey, publicKey: publicKeyOf(privateKey) };
    }
  } catch {
    // Reported below, together with a key of another type.
  }
  throw new Problem(`${path} is not an Ed25519 private key.`, {
    next: say`Move it away, then run: ${opsCommand(`keygen ${name}`)}`,
  });
}
