import { Problem } from './problem.ts';
import type { ReplacedUpload } from './runs/delivered-file.ts';
import { maskSsns } from './secrecy.ts';
import { onTerminal, say, terminalText } from './wording.ts';

/** How far a row can be trusted. */
export type Proof =
  /** Sealed as it was written, in the worker's home. */
  | 'sealed'
  /** Written on another machine without a signature, and sealed soon after. */
  | 'unproven'
  /** Sealed later, as it then stood: on upgrade, or when ops accepted a finding. */
  | 'as-found';

export type Fault = 'changed' | 'dropped' | 'added';

export interface Finding {
  readonly table: string;
  readonly subject: string;
  readonly fault: Fault;
  readonly message: string;
}

export interface IntegrityCheck {
  readonly intact: boolean;
  /** The earliest first, and no more than a screenful. */
  readonly findings: readonly Finding[];
  readonly findingsInAll: number;
  /** How many sets of sealed columns there are with each kind of proof. */
  readonly facts: Readonly<Record<Proof, number>>;
  /** Unproven uploads that have taken a sealed one's place. */
  readonly replaced: readonly ReplacedUpload[];
  readonly head: Head;
  /** The public half of the worker's signing key. */
  readonly key: string;
}

/** A position in the seal chain. Its link depends on every seal up to that position. */
export interface Head {
  readonly position: number;
  readonly link: string;
}

export const ASK_TO_VERIFY = onTerminal(
  say`Have ops run \`${{ do: 'verify-record' }}\`, and see docs/record.md.`,
  'Ask ops to verify the record.',
);

/**
 * Recognizes an `alteredProblem` by its advice, so that it also works for a problem that was
 * serialized on its way through a workflow.
 */
export function isAlteredProblem({ next = '' }: Problem): boolean {
  return terminalText(next) === terminalText(ASK_TO_VERIFY);
}

/** `what` begins the sentence. */
export function alteredProblem(what: string): Problem {
  return new Problem(`${maskSsns(what)} was altered in the ledger: it does not match its seal.`, {
    permanent: true,
    next: ASK_TO_VERIFY,
  });
}

/**
 * Builds a finding. SSNs are masked, because whoever altered the database could have put anything
 * in the subject.
 */
export function finding(table: string, subject: string, fault: Fault, what: string): Finding {
  const verb = fault === 'added' ? 'added without a seal' : fault;
  return { table, subject: maskSsns(subject), fault, message: maskSsns(`${what} was ${verb}.`) };
}

export function findingsProblem({ intact }: IntegrityCheck): Problem | undefined {
  return intact
    ? undefined
    : new Problem('The record is not intact.', {
        next: 'See "After a finding" in docs/record.md.',
      });
}
