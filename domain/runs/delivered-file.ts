import type { Caveat } from '../caveat.ts';

/** What the recipient gives for an upload. */
export const CONFIRMATION_NUMBER = /^[A-Z0-9]{16}$/;

export interface WrittenFile {
  readonly part: number;
  readonly path: string;
  readonly records: number;
  readonly sha256: string;
}

/** A written file, and what has become of it. What no follow-up has filled in is null. */
export interface DeliveredFile extends WrittenFile {
  readonly runId: string;
  /** How many parts its run has. */
  readonly parts: number;
  readonly confirmation: string | null;
  readonly submittedAt: Date | null;
  /** When the clear-text file left the outbox. */
  readonly removedAt: Date | null;
  readonly resultsAt: Date | null;
  readonly outcomes: Readonly<Record<string, number>> | null;
  /** When staff asked for its unanswered employees to be selected again. */
  readonly withdrawnAt: Date | null;
  readonly uploadCaveat?: Caveat;
  readonly withdrawalCaveat?: Caveat;
  /** What was sealed, if an unproven upload has taken its place. */
  readonly replaces?: SealedUpload;
}

export interface SealedUpload {
  readonly confirmation: string | null;
  /** A string once it has passed through Temporal. */
  readonly submittedAt: Date | string | null;
}

export type ReplacedUpload = SealedUpload & Pick<DeliveredFile, 'runId' | 'part' | 'replaces'>;
