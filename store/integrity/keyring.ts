import { LRUCache } from 'lru-cache';
import { CHECK_SETUP } from '../../domain/actions.ts';
import { Problem } from '../../domain/problem.ts';
import { isSignedWithKey, type Statement } from '../../domain/runs/signatures.ts';
import { say } from '../../domain/wording.ts';
import { readNote, writeNote } from '../home/notes.ts';
import { succeeds, type IntegrityKeys, type WorkerSignature } from './keys.ts';

/** What one process can seal, and whose seals it trusts. Every connection to the ledger carries it. */
export class Keyring {
  readonly home: string;
  /** Only in a home that has this ledger's data key. */
  keys: IntegrityKeys | undefined;
  // Every run's signature is looked at for each selection, and a waiting run's many times a second.
  readonly #verified = new LRUCache<string, true>({ max: 2000 });

  constructor(home: string) {
    this.home = home;
  }

  requireKeys(): IntegrityKeys {
    if (this.keys) return this.keys;
    throw new Problem("This needs the ledger's data key, which is not in this home.", {
      next: say`Check with: ${CHECK_SETUP}`,
    });
  }

  /** False until this home has seen a seal: then the worker may be older than sealing. */
  get expectsSignatures(): boolean {
    return this.keys !== undefined || readNote(this.home, 'worker-key') !== undefined;
  }

  /** Without the data key, it trusts the first key that it sees, as SSH does, and then that key's successors. */
  vouchesFor(statement: Statement, seal: WorkerSignature | undefined): boolean {
    if (!seal || !this.#holds(statement, seal)) return false;
    const trusted = this.keys?.publicKey ?? readNote(this.home, 'worker-key');
    if (seal.publicKey === trusted) return true;
    if (this.keys || (trusted !== undefined && !succeeds(seal, trusted))) return false;
    writeNote(this.home, 'worker-key', seal.publicKey);
    return true;
  }

  #holds(statement: Statement, seal: WorkerSignature): boolean {
    const whole = JSON.stringify([statement, seal.publicKey, seal.signature]);
    if (!this.#verified.get(whole) && !isSignedWithKey(statement, seal)) return false;
    this.#verified.set(whole, true);
    return true;
  }
}
