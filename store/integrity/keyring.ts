import { LRUCache } from 'lru-cache';
import { CHECK_SETUP } from '../../domain/actions.ts';
import { Problem } from '../../domain/problem.ts';
import { isSignedWithKey, type Statement } from '../../domain/runs/signatures.ts';
import { say } from '../../domain/wording.ts';
import { readNote, writeNote } from '../home/notes.ts';
import { succeeds, type IntegrityKeys, type WorkerSignature } from './keys.ts';

/**
 * Holds the keys that this process seals and signs with, and decides which worker's signatures it
 * trusts. Every connection to the ledger carries one.
 */
export class Keyring {
  readonly home: string;
  /** Undefined unless this home has the ledger's data key. */
  keys: IntegrityKeys | undefined;
  // Caches valid signatures. Each selection checks the signature of every run, and a run that
  // someone is waiting on is checked many times a second.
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

  /**
   * False until this home has the data key or has seen a worker's signature. Until then, a missing
   * signature may only mean that the worker is of a version that did not sign.
   */
  get expectsSignatures(): boolean {
    return this.keys !== undefined || readNote(this.home, 'worker-key') !== undefined;
  }

  /**
   * Whether a trusted worker signed the statement. A home without the data key trusts the first key
   * that it sees, as SSH does, and after that only the keys that succeed it.
   */
  vouchesFor(statement: Statement, signed: WorkerSignature | undefined): boolean {
    if (!signed || !this.#holds(statement, signed)) return false;
    const trusted = this.keys?.publicKey ?? readNote(this.home, 'worker-key');
    if (signed.publicKey === trusted) return true;
    if (this.keys || (trusted !== undefined && !succeeds(signed, trusted))) return false;
    writeNote(this.home, 'worker-key', signed.publicKey);
    return true;
  }

  #holds(statement: Statement, signed: WorkerSignature): boolean {
    const whole = JSON.stringify([statement, signed.publicKey, signed.signature]);
    if (!this.#verified.get(whole) && !isSignedWithKey(statement, signed)) return false;
    this.#verified.set(whole, true);
    return true;
  }
}
