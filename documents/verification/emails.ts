import type { DeliveredFile } from '../../domain/runs/delivered-file.ts';
import { summaryOf, type Run } from '../../domain/runs/run.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import type { HeldRecord } from '../../domain/verification/records.ts';
import type { VerificationSummary } from '../../domain/verification/totals.ts';
import { submittedCommand } from '../../domain/verification/uploads.ts';
import { onTerminal } from '../../domain/wording.ts';
import { durationInWords, plural } from '../../domain/words.ts';
import {
  alert,
  command,
  facts,
  heading,
  lead,
  link,
  paragraph,
  steps,
  table,
  when,
  type Block,
} from '../blocks.ts';
import { deskLink, runInSubject, runName, subjectLine, type Email } from '../email.ts';
import { heldTable, leftOutBlocks, payrollFact } from './totals.ts';

export const HELD_RECORDS_LISTED = 20;
export const BUSINESS_SERVICES_ONLINE = link(
  'Open SSA Business Services Online',
  'https://www.ssa.gov/bso/bsowelcome.htm',
);

export function filesReadyEmail(
  run: Run,
  files: readonly DeliveredFile[],
  approvers: readonly string[],
  held: readonly HeldRecord[],
  settings: Settings,
): Email {
  const summary = summaryOf(run);
  return {
    to: ['staff', 'approvers'],
    subject: subjectLine(
      run,
      `File ready to upload for ${runInSubject(run, settings)} (${plural(summary.counts.written, 'record')})`,
    ),
    body: [
      ...summary.alerts.map(alert),
      lead(
        `${runName(run, settings)} was approved by ${approvers.join(' and ')}, and is ready to upload to SSA.`,
      ),
      ...(settings.desk.url
        ? [
            facts([
              ['Records', summary.counts.written],
              ['Files', files.length > 1 ? files.length : null],
            ]),
            ...deskLink(settings, 'Download the file', `/runs/${run.id}`),
          ]
        : uploadSteps(files)),
      paragraph(
        `Results usually come the next business day, and can be downloaded for ${durationInWords(settings.followUp.resultsKeptFor)} only.`,
      ),
      ...heldSection(run, held),
    ],
  };
}

export function nothingToSendEmail(
  run: Run,
  held: readonly HeldRecord[],
  settings: Settings,
): Email {
  const summary = summaryOf<VerificationSummary>(run);
  const { read, held: heldCount } = summary.counts;
  const isStale = summary.payrollAge?.isStale;
  const subject = isStale ? 'Payroll data is out of date' : 'Nothing to send';
  const outcome = isStale
    ? 'could not tell whether there is anything to send to SSA, because the payroll data is out of date'
    : 'found nothing to send to SSA';
  return {
    to: ['staff', 'approvers'],
    subject: subjectLine(
      run,
      `${subject} for ${runInSubject(run, settings)}${heldCount ? ` (${heldCount} held)` : ''}`,
    ),
    body: [
      ...summary.alerts.map(alert),
      lead(`${runName(run, settings)} ${outcome}.`),
      ...(isStale
        ? deskLink(settings, 'Bring payroll up to date', settings.feed ? '/feed' : '/employees')
        : deskLink(settings, 'Open the run', `/runs/${run.id}`)),
      paragraph(`It read ${plural(read, 'employee')}. No approval is needed.`),
      ...when(summary.payrollAge !== undefined, facts([payrollFact(summary.payrollAge)])),
      ...leftOutBlocks(summary),
      ...heldSection(run, held),
    ],
  };
}

function heldSection(run: Run, held: readonly HeldRecord[]): readonly Block[] {
  const total = summaryOf(run).counts.held;
  return when(
    held.length,
    heading(`Held: ${plural(total, 'employee')}`),
    paragraph(
      'They cannot be sent until payroll is corrected. Those who must be asked have a case.',
    ),
    heldTable(held),
    ...when(
      total > held.length,
      paragraph(onTerminal('For the rest:', "The run's page lists the rest.")),
      command(`ssnv review ${run.id} --all`),
    ),
  );
}

function uploadSteps(files: readonly DeliveredFile[]): Block[] {
  return [
    table(
      ['File', 'Records'],
      files.map(({ path, records }) => [path, records]),
    ),
    BUSINESS_SERVICES_ONLINE,
    steps([
      'Choose the Social Security Number Verification Service, and then to submit an electronic file.',
      `Upload ${files.length > 1 ? 'each file by itself' : 'the file'}, unchanged. It holds SSNs, so do not email it or open it in a spreadsheet.`,
      'Record the 16-character confirmation number, which also clears the file from the outbox:',
    ]),
    ...files.map((file) => command(submittedCommand(file))),
  ];
}
