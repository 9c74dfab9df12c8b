import type { FileDeclaration } from '../file-declaration.ts';
import type { Inputs } from '../inputs.ts';
import type { Settings } from '../settings/settings.ts';
import type { Wording } from '../wording.ts';
import type { DeliveredFile } from './delivered-file.ts';
import type { BatchSummary, Counts, Run, RunSubject, StepName } from './run.ts';

/** Everything that the code shared by all jobs needs to know about one kind of run. */
export interface Job<Subject extends RunSubject = RunSubject> {
  /** The name of its folder in each layer. One job may have several kinds of run. */
  readonly name: string;
  readonly kind: string;
  readonly title: string;
  readonly workflowType: string;
  readonly needsApproval: boolean;
  /** The description that the desk shows to someone who is starting a run. */
  readonly purpose: string;
  /** The text for its `ssnv start` command in `--help`. */
  readonly help: { readonly summary: string; readonly example: string };
  readonly inputs: Inputs;
  /** Describes the CSV file or workbook that the job takes as input, if it takes one. */
  readonly reads: FileDeclaration | null;
  /** The numbered messages that it shows, whose text an office may change. */
  readonly messages: Readonly<Record<string, string>>;
  readonly words: JobWords;
  readonly claim: ClaimTerms | null;
  /** Null if its files go only to the archive. */
  readonly delivery: Delivery | null;
  /** The job's steps, in the order in which its workflow runs them. */
  readonly steps: readonly StepName[];
  /**
   * A workflow that starts once the run's files are delivered, and continues after the run ends.
   */
  readonly followUp: FollowUp | null;
  /** A sentence that tells users what happens to the run's content if it does not complete. */
  readonly ifNotSent: string | null;
  /**
   * Throws if the worker's settings lack something that the job needs, so that no run is opened.
   */
  requireSettings?(settings: Settings): unknown;
  /** Works out the run's label, period and claim. Throws if the subject is not valid. */
  plan(subject: Subject, clock: Clock): Plan;
  /** What someone should know before they start this run by hand. None of it stops the run. */
  warnings?(plan: Plan, clock: Clock): readonly string[];
  /** The inputs of an earlier run, as far as they are known, to fill in the form that starts it again. */
  startedWith?(run: Run): FormValues;
  /**
   * The values that the starter signs, in addition to the workflow ID and the kind. Never change
   * them, or existing signatures will no longer verify.
   */
  signedTerms(subject: Subject): readonly (string | undefined)[];
  /** Names one run for use in a sentence: "the monthly verification for March 2026". */
  describe(run: Pick<Run, 'id' | 'period' | 'startedAt'>, timeZone: string): string;
  startCommand(period: string | null): string;
  /** The fields that this job adds to a run's JSON status. */
  statusFields?(summary: BatchSummary): { readonly counts: Counts };
}

/** What a person would type into a form, by the name of each input. */
export type FormValues = Readonly<Partial<Record<string, string>>>;

/** The words that a job supplies for the sentences that all jobs share. */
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

/**
 * A claim, such as a period, keeps the same work from running twice: while one run holds it, no
 * other run can take it. These terms explain that to the user.
 */
export interface ClaimTerms {
  /** Begins a sentence: "The period 2026-11". */
  describe(claim: string): string;
  /**
   * Advice for someone who asks for a claim that a completed run holds. Null if a run releases its
   * claim when it completes.
   */
  readonly onceCompleted: Wording | null;
}

export interface Delivery {
  /** What messages call the folder, such as "outbox". */
  readonly folderName: string;
  /** The setting that holds the folder's path. */
  readonly setting: string;
  /**
   * Whether a delivered file can still be taken back. False if someone may fetch it as soon as it
   * appears, in which case a run that has delivered it can only complete.
   */
  readonly recallable: boolean;
  mode(settings: Settings): number;
}

export interface FollowUp {
  /** The workflow takes the run's ID as its argument, and handles the signal `filesChanged`. */
  readonly workflowType: string;
  /** Whether the files need nothing more. A run is not purged until this is true. */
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
  /**
   * The claim that keeps this run from running twice, such as its period. All jobs share one set of
   * claims, so no two jobs may use the same text.
   */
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
