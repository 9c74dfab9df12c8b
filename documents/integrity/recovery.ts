import { wallClock } from '../../domain/calendar.ts';
import type { IntegrityCheck } from '../../domain/integrity.ts';
import { plural } from '../../domain/words.ts';
import { heading, lead, steps, type Block } from '../blocks.ts';
import type { Email } from '../email.ts';
import { checkBlocks } from './check.ts';

/** What recovery did about the runs and files that are newer than the restored database dump. */
export interface Recovery {
  /** Runs whose batches were in the dump. They are completed again from their signed manifests. */
  readonly adopted: readonly { readonly run: string; readonly approvedBy: readonly string[] }[];
  /**
   * Runs that selected after the dump was made. Their IDs will be used again, so their archive
   * folders were moved.
   */
  readonly setAside: readonly {
    readonly run: string;
    readonly approvedBy: readonly string[];
    readonly folder: string;
  }[];
  /** Results that were imported after the dump, as their encrypted files. */
  readonly results: readonly {
    readonly run: string;
    readonly confirmation: string;
    readonly path: string;
  }[];
  /** The other results that were imported after the dump, as far as Temporal remembers them. */
  readonly lostImports: readonly {
    readonly run: string;
    readonly confirmation: string;
    /** False if the ledger has no such file of that run, so the results have nothing to answer. */
    readonly canBeRepeated: boolean;
  }[];
  /**
   * Runs that had moved on since the dump, but left nothing in the archive to recover them from.
   */
  readonly cancelled: readonly string[];
  readonly terminated: readonly string[];
  /** The time of the last entry in the restored audit trail. */
  readonly since: Date | null;
  readonly check: IntegrityCheck;
}

export function recoveryBlocks(
  { adopted, setAside, results, lostImports, cancelled, terminated, since, check }: Recovery,
  timeZone: string,
): Block[] {
  const approved = (names: readonly string[]): string =>
    names.length > 0 ? `, approved by ${names.join(' and ')},` : '';
  const toRedo = [
    'Check the list of people. Nobody can sign in, start a run or decide one until you have run: ssnv people confirm',
    "If the ledger's address has changed, correct database.url on every other machine, and give their accounts their grants. Take the former database out of use, or what people enter there is lost.",
    ...adopted.map(
      ({ run, approvedBy }) =>
        `${run}${approved(approvedBy)} is completed again from its archive. If it was uploaded, record that again.`,
    ),
    ...setAside.map(
      ({ run, approvedBy, folder }) =>
        `${run}${approved(approvedBy)} is in the archive but not in the ledger, and may have been uploaded. Its files are now in ${folder}. The next run selects its content again.`,
    ),
    ...results.map(
      ({ run, path }) =>
        `Import the results of ${run} again. \`age --decrypt\` opens them: ${path}`,
    ),
    ...lostImports.map(
      ({ run, confirmation, canBeRepeated }) =>
        `The import of the results ${confirmation}, for ${run}, is lost. ${canBeRepeated ? 'Get them from SSA, and import them again.' : 'So is the file that they answer, and the next run sends its employees again.'}`,
    ),
    ...cancelled.map(
      (run) =>
        `${run} had moved on since the dump, and is cancelled. Start it again if it is still wanted.`,
    ),
    ...(terminated.length > 0
      ? [
          `Ask the clerk what was uploaded since the dump. These workflows began later, and were ended: ${terminated.join(', ')}. A run that is now lost may have been approved, and its file may be at SSA. The next run selects its content again.`,
        ]
      : []),
    `Repeat the employee imports, recorded uploads, other imports of results, letters and case notes since ${since ? `${wallClock(since, timeZone)} (${timeZone})` : 'the dump'}.`,
  ];
  return [
    lead(
      `The ledger is restored.${terminated.length > 0 ? ` ${plural(terminated.length, 'later workflow')} had to be ended.` : ''}`,
    ),
    heading('To do'),
    steps(toRedo),
    heading('The record'),
    ...checkBlocks(check, timeZone),
  ];
}

export function recoveryEmail(recovery: Recovery, timeZone: string): Email {
  return {
    to: ['ops'],
    subject: 'SSN verification: the ledger was restored, and some work must be redone',
    body: recoveryBlocks(recovery, timeZone),
  };
}
