import { longTime } from '../domain/calendar.ts';
import { capitalized } from '../domain/words.ts';
import { facts, heading, paragraph, table, when, type Block } from './blocks.ts';
import { recoveryBlocks, type Recovery } from './integrity/recovery.ts';

export interface RestorePlan {
  readonly madeAt: Date;
  readonly home: string;
  /** Such as "the ledger at host:3306/ssnv". */
  readonly ledger: string;
  readonly archive: string;
  /** The settings that named a file outside the home, and now name a copy within it. */
  readonly repointed: readonly { readonly setting: string; readonly path: string }[];
}

export type Restored = RestorePlan & Recovery;

export function backupBlocks(backup: {
  readonly path: string;
  readonly bytes: number;
  readonly leftOut: readonly string[];
}): Block[] {
  return [
    paragraph(`Wrote ${backup.path} (${(backup.bytes / 1e6).toFixed(1)} MB).`),
    paragraph(
      'Only the data key opens it, and the key is not in it. Keep copies of both away from this machine, and apart from each other.',
    ),
    ...when(backup.leftOut.length, paragraph(`Not in it: ${backup.leftOut.join(', ')}.`)),
  ];
}

export function restorePlanBlocks(plan: RestorePlan, timeZone: string): Block[] {
  return [
    facts([
      ['Backup made', longTime(plan.madeAt, timeZone)],
      ['Home', plan.home],
      ['Database', capitalized(plan.ledger)],
      ['Archive', plan.archive],
    ]),
    paragraph(
      "The backup is whole. Restoring it ends the office's workflows that the backup does not know, so every worker must be stopped. If the archive is on a share, mount it first.",
    ),
  ];
}

export function restoredBlocks(restored: Restored, timeZone: string): Block[] {
  return [
    ...recoveryBlocks(restored, timeZone),
    heading('Files'),
    paragraph(
      'A backup has no outbox. Get a file that was not yet uploaded or collected with: ssnv archive restore RUN --out FOLDER',
    ),
    ...when(
      restored.repointed.length,
      paragraph('These settings named files outside the home, and now name copies within it:'),
      table(
        null,
        restored.repointed.map(({ setting, path }) => [setting, path]),
      ),
    ),
  ];
}
