import type { Caveat } from '../caveat.ts';

/** The form of the confirmation number that SSA gives for an upload. */
export const CONFIRMATION_NUMBER = /^[A-Z0-9]{16}$/;

export interface WrittenFile {
  readonly part: number;
  readonly path: string;
  readonly records: number;
  readonly sha256: string;
}

/**
 * A file that a run wrote, and what has happened to it since. A field is null until its event, such
 * as the upload, has happened.
 */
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
  /** When staff gave up on its results, so that its unanswered employees are selected again. */
  readonly withdrawnAt: Date | null;
  readonly uploadCaveat?: Caveat;
  readonly withdrawalCaveat?: Caveat;
  /** The upload as it was last sealed. Set only if an unproven upload has since replaced it. */
  readonly replaces?: SealedUpload;
}

export interface SealedUpload {
  readonly confirmation: string | null;
  /** A string once it has passed through Temporal. */
  readonly submittedAt: Date | string | null;
}

export type ReplacedUpload = SealedUpload & Pick<DeliveredFile, 'runId' | 'part' | 'replaces'>;
