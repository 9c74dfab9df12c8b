import { dayIn, wallClock } from '../domain/calendar.ts';
import type { Run } from '../domain/runs/run.ts';
import { plural } from '../domain/words.ts';
import { paragraph, table, technical, type Block } from './blocks.ts';

export function purgeListing(
  plan: { readonly endedBefore: Date; readonly due: readonly Run[]; readonly kept: readonly Run[] },
  timeZone: string,
): Block[] {
  const { endedBefore, due } = plan;
  const kept = plan.kept.map(({ id }) =>
    paragraph(
      `${id} is kept, because it awaits upload or results. To give it up: ssnv resend ${id}`,
    ),
  );
  if (due.length === 0)
    return [
      paragraph(
        `Nothing to purge: no settled run ended before ${dayIn(endedBefore, timeZone)} (archive.keepFor).`,
      ),
      ...kept,
    ];
  const rows = due.map(({ id, endedAt, summary }) => [
    id,
    dayIn(endedAt ?? endedBefore, timeZone),
    summary?.counts.written ?? 0,
  ]);
  return [
    paragraph(`These ended before ${wallClock(endedBefore, timeZone)} (archive.keepFor):`),
    table(['Run', 'Ended', 'Records'], rows),
    ...kept,
  ];
}

export function archiveFindings(
  files: readonly { readonly run: string; readonly file: string; readonly fault: string | null }[],
): Block[] {
  if (files.length === 0) return [paragraph('Nothing is archived.')];
  const listing = table(
    ['Run', 'File', 'Finding'],
    files.map(({ run, file, fault }) => [run, file, fault ?? 'intact']),
  );
  return files.some(({ fault }) => fault)
    ? [listing]
    : [technical(listing), paragraph(`The archive is intact: ${plural(files.length, 'file')}.`)];
}

export function restoredFiles(
  files: readonly { readonly path: string; readonly records: number }[],
): Block[] {
  return [
    table(
      ['Restored', 'Records'],
      files.map(({ path, records }) => [path, records]),
    ),
    paragraph('It holds SSNs in clear text. Delete it when you are done.'),
  ];
}
