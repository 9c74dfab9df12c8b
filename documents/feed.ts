import {
  reported,
  type FeedReport,
  type FeedStatus,
  type OpenFile,
  type Preview,
  type ReportedFile,
} from '../domain/feed/file.ts';
import { durationInWords, formatCount, plural } from '../domain/words.ts';
import {
  alert,
  facts,
  heading,
  paragraph,
  small,
  table,
  timeCell,
  when,
  type Block,
} from './blocks.ts';
import { knownSsnAlert } from './employees/import-outcome.ts';

export function feedFacts(status: FeedStatus, timeZone: string): Block[] {
  const { place, everyMs, lookedAt, payrollAsOf, failure } = status;
  return [
    facts([
      ['Place', place],
      ['Time between looks', durationInWords(everyMs)],
      ['Last look', lookedAt ? timeCell(lookedAt, timeZone) : 'none yet'],
      ['Payroll data as of', payrollAsOf ? timeCell(payrollAsOf, timeZone) : 'none yet'],
    ]),
    ...when(failure, alert(`The last look failed. ${failure}`)),
  ];
}

export function latestFiles({ files }: FeedStatus, timeZone: string): Block[] {
  if (files.length === 0) return [paragraph('No file has arrived yet.')];
  return [
    heading('Latest files'),
    table(
      ['File', 'Made', 'Outcome'],
      files.map((file) => {
        const shown = reported(file);
        return [shown.name, timeCell(file.modifiedAt, timeZone), outcomeInBrief(shown)];
      }),
    ),
    small(`Times are in ${timeZone}.`),
  ];
}

/** Why the file needs a person and, if it is held, what accepting it would do. */
export function openFileBlocks({ reason, counts, preview }: OpenFile): Block[] {
  if (!counts || !preview) return [alert(reason)];
  const { changes, alerts, ssnsAlreadyKnown, ssnsAlreadyKnownCount } = preview;
  return [
    alert(reason),
    paragraph('Nothing was changed. When it was held, accepting it would have given:'),
    facts([
      ['Added', counts.added],
      ['Changed', counts.changed],
      ['Unchanged', counts.unchanged],
    ]),
    ...alerts.map(alert),
    ...knownSsnAlert(ssnsAlreadyKnown, ssnsAlreadyKnownCount),
    // The desk shows old values beside new ones instead.
    ...changedFields(changes, counts.changed).map((block) => ({ ...block, atDesk: null })),
  ];
}

function changedFields(changes: Preview['changes'], total: number): Block[] {
  return [
    ...when(
      changes.length,
      table(
        ['Employee', 'Name', 'Fields that change'],
        changes.map(({ employeeId, name, fields }) => [employeeId, name, fields.join(', ')]),
      ),
    ),
    ...when(total > changes.length, small(`... and ${formatCount(total - changes.length)} more.`)),
  ];
}

/** The failure of the look itself is left to the caller, who shows it as a problem. */
export function reportBlocks({ files, failure }: FeedReport): Block[] {
  if (files.length === 0) return [...when(!failure, paragraph('The feed has no new file.'))];
  return files.flatMap(fileBlocks);
}

export function decisionBlocks(file: ReportedFile, later: FeedReport | null): Block[] {
  return [
    ...[file, ...(later?.files ?? [])].flatMap(fileBlocks),
    ...when(later?.failure, alert(`The look for later files failed. ${later?.failure}`)),
  ];
}

function fileBlocks(file: ReportedFile): Block[] {
  const text = `${file.name}: ${outcomeInBrief(file)}. ${file.reason}`.trim();
  return [file.outcome === 'held' || file.outcome === 'refused' ? alert(text) : paragraph(text)];
}

function outcomeInBrief({ outcome, added = 0, changed = 0, unchanged = 0 }: ReportedFile): string {
  if (outcome === 'imported')
    return `imported (${formatCount(added)} added, ${formatCount(changed)} changed)`;
  return outcome === 'unchanged' ? `unchanged (${plural(unchanged, 'employee')})` : outcome;
}
