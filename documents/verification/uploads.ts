import { dayIn, longDate } from '../../domain/calendar.ts';
import type { DeliveredFile } from '../../domain/runs/delivered-file.ts';
import type { ResultsImported } from '../../domain/verification/results/reconciliation.ts';
import {
  fileLabel,
  type Removal,
  stageOf,
  unansweredInAll,
} from '../../domain/verification/uploads.ts';
import { onTerminal } from '../../domain/wording.ts';
import { plural } from '../../domain/words.ts';
import { alert, command, paragraph, type Block } from '../blocks.ts';
import { reconciliationBlocks } from './reconciliation.ts';

export function uploadRecorded(
  file: DeliveredFile,
  downloadBy: Date,
  removal: Removal,
  timeZone: string,
): Block[] {
  const nextStep = [
    paragraph([
      `Results usually come the next business day. Download them by ${longDate(dayIn(downloadBy, timeZone))}`,
      onTerminal(', then run:', '.'),
    ]),
    command(`ssnv results import ${file.confirmation}.out`),
  ];
  return [
    paragraph([
      onTerminal(fileLabel(file), file.parts > 1 ? `Part ${file.part}` : 'The file'),
      ` is recorded as uploaded, with confirmation number ${file.confirmation}.`,
    ]),
    outboxNote(removal),
    ...(file.resultsAt ? [] : nextStep),
  ];
}

export function resendWarning(runId: string, files: readonly DeliveredFile[]): Block[] {
  const removed = files.filter((file) => stageOf(file) === 'to-upload');
  return [
    paragraph([
      `This gives up on SSA's answer for ${plural(unansweredInAll(files), 'employee')} of `,
      onTerminal(runId, 'this run'),
      ', and ends its reminders.',
    ]),
    ...removed.map(({ path }) =>
      paragraph(
        onTerminal(
          `No upload of ${path} is recorded. It will be removed from the outbox.`,
          'No upload of the file is recorded. It will be deleted.',
        ),
      ),
    ),
  ];
}

export function resendRecorded(
  runId: string,
  files: readonly DeliveredFile[],
  removal: Removal,
): Block[] {
  return [
    paragraph([
      `The next run will select the ${plural(unansweredInAll(files), 'unanswered employee')} of `,
      onTerminal(runId, 'this run'),
      ', unless a later run has sent them.',
    ]),
    outboxNote(removal),
  ];
}

export function resultsImported(
  imported: ResultsImported,
  removal: Removal,
  all: boolean,
): Block[] {
  const { alreadyImported, emailed } = imported;
  const subject = onTerminal(
    `The results for ${imported.run} (upload ${imported.confirmation})`,
    `The results with confirmation number ${imported.confirmation}`,
  );
  return [
    paragraph(
      alreadyImported
        ? [subject, ' were imported before. Nothing was changed.']
        : [subject, ' are imported and archived.'],
    ),
    ...(alreadyImported || emailed
      ? []
      : [
          alert([
            'The summary could not be emailed. ',
            onTerminal('`ssnv doctor` checks the mail server.', 'Tell ops.'),
          ]),
        ]),
    ...reconciliationBlocks(imported, all ? Infinity : 20),
    outboxNote(removal),
  ];
}

function outboxNote(removal: Removal): Block {
  if (removal === 'deleted')
    return paragraph(onTerminal('The clear-text file is gone from the outbox.'));
  return alert(
    removal === 'not-found'
      ? [
          onTerminal(
            'The file was no longer in the outbox, so ssnv did not delete it.',
            'The file was no longer in its folder on the server, so it could not be deleted.',
          ),
          ' It holds SSNs: if someone moved it, have them delete it.',
        ]
      : onTerminal(
          'The clear-text file is still in the outbox. The worker keeps trying to remove it, and tells ops why it cannot.',
          "The server's copy of the file, which holds SSNs, is not deleted yet. The server keeps trying, and tells ops if it cannot delete it.",
        ),
  );
}
