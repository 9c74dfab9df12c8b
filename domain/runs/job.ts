import type { FileDeclaration } from '../file-declaration.ts';
import type { Inputs } from '../inputs.ts';
import type { Settings } from '../settings/settings.ts';
import type { Wording } from '../wording.ts';
import type { DeliveredFile } from './delivered-file.ts';
import type { BatchSummary, Counts, Run, RunSubject, StepName } from './run.ts';

/** All that the shared machinery needs to know about one kind of run. */
export interface Job<Subject extends RunSubject = RunSubject> {
  /** The name of its folder in each layer. One job may have several kinds of run. */
  readonly name: string;
  readonly kind: string;
  readonly title: string;
  readonly workflowType: string;
  readonly needsApproval: boolean;
  /** What the desk says of it to someone who starts one. */
  readonly purpose: string;
  /** What the command's help says of its start. */
  readonly help: { readonly summary: string; readonly example: string };
  readonly inputs: Inputs;
  /** The file that the reader opens for it, if any. */
  readonly reads: FileDeclaration | null;
  /** The numbered messages that it shows, whose text an office may change. */
  readonly messages: Readonly<Record<string, string>>;
  readonly words: JobWords;
  readonly claim: ClaimTerms | null;
  /** Null if its files go only to the archive. */
  readonly delivery: Delivery | null;
  /** In the order in which its workflow takes them. */
  readonly steps: readonly StepName[];
  /** What goes on once its files are out, and outlives the run. */
  readonly followUp: FollowUp | null;
  /** What becomes of its content if the run does not complete. */
  readonly ifNotSent: string | null;
  /** Throws if the worker's settings lack what it needs, so that no run opens. */
  requireSettings?(settings: Settings): unknown;
  /** Throws if the subject is not sound. */
  plan(subject: Subject, clock: Clock): Plan;
  /** What the signature on a start covers, beside the workflow and the kind. Never change it. */
  signedTerms(subject: Subject): readonly (string | undefined)[];
  /** As a sentence names one run: "the monthly verification for March 2026". */
  describe(run: Pick<Run, 'id' | 'period' | 'startedAt'>, timeZone: string): string;
  startCommand(period: string | null): string;
  /** What it adds to a run's JSON. */
  statusFields?(summary: BatchSummary): { readonly counts: Counts };
}

/** For the sentences that all jobs share. */
export interface JobWords {
  /** Opens the subject of its emails. */
  readonly topic: string;
  /** Follows the topic when the run has alerts. */
  readonly warning: string;
  /** What `counts.written` counts. */
  readonly item: string;
  /** As in "nothing is sent". */
  readonly done: string;
}

/** While a run is live, no other can have its plan's claim. */
export interface ClaimTerms {
  /** Begins a sentence: "The period 2026-11". */
  describe(claim: string): string;
  /** What to do instead, once a run has completed. Null if completing frees the claim. */
  readonly onceCompleted: Wording | null;
}

export interface Delivery {
  /** As a sentence names the folder. */
  readonly folderName: string;
  /** The setting that holds the folder's path. */
  readonly setting: string;
  /** False if someone may fetch a file as soon as it appears. From then on the run can only complete. */
  readonly recallable: boolean;
  mode(settings: Settings): number;
}

export interface FollowUp {
  /** It takes the run's ID, and the signal `filesChanged`. */
  readonly workflowType: string;
  /** Until then, the run is not purged. */
  isDone(files: readonly DeliveredFile[]): boolean;
}

export interface Clock {
  readonly now: Date;
  /** When the Schedule meant the run to start, if it was the Schedule. */
  readonly scheduledAt: Date | null;
  readonly timeZone: string;
}

export interface Plan {
  /** Follows the kind in the run's ID. */
  readonly label: string;
  /** The month that the run is for. */
  readonly period: string | null;
  /** What it claims, so as not to run twice. No two jobs may use the same text. */
  readonly claim: string | null;
}

export function folderOf({ setting }: Delivery, settings: Settings): string {
  return setting
    .split('.')
    .reduce<unknown>((section, key) => Object(section)[key], settings) as string;
}

export const OUTBOX: Delivery = {
  folderName: 'outbox',
  setting: 'outbox',
  recallable: true,
  mode: ({ file }) => (file.groupCanRead ? 0o640 : 0o600),
};
