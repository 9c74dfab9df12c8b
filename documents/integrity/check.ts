import { Problem } from '../../domain/problem.ts';
import type { IntegrityCheck } from '../../domain/integrity.ts';
import { plural } from '../../domain/words.ts';
import {
  alert,
  command,
  facts,
  lead,
  paragraph,
  steps,
  table,
  technical,
  when,
  type Block,
} from '../blocks.ts';
import type { Email } from '../email.ts';
import { replacementAlerts, WHAT_UNPROVEN_MEANS } from './caveats.ts';

export function checkBlocks(
  {
    intact,
    findings,
    findingsInAll,
    facts: counts,
    // A worker of an older version does not send this field.
    replaced = [],
    head,
    key,
  }: IntegrityCheck,
  timeZone: string,
): Block[] {
  const [first] = findings;
  return [
    intact
      ? lead(
          counts.unproven
            ? `No seal is broken, but ${plural(counts.unproven, 'fact is', 'facts are')} unproven.`
            : 'The record is intact.',
        )
      : alert(
          `The record was altered. The first of ${plural(findingsInAll, 'finding')}: ${first?.message}`,
        ),
    ...when(
      findingsInAll > 1,
      table(
        ['Table', 'Finding'],
        findings.map((each) => [each.table, each.message]),
      ),
    ),
    ...replacementAlerts(replaced, timeZone),
    ...when(counts.unproven, paragraph(WHAT_UNPROVEN_MEANS)),
    facts([
      ['Facts sealed as written', counts.sealed],
      ['Unproven, from other machines', counts.unproven || null],
      ['Sealed later, as they stood', counts['as-found'] || null],
    ]),
    technical(
      facts([
        ['Newest seal', `${head.position} ${head.link}`],
        ["The worker's key", key],
      ]),
    ),
  ];
}

export function findingsEmail(check: IntegrityCheck | Problem, timeZone: string): Email {
  const isFailure = check instanceof Problem;
  return {
    to: ['ops'],
    subject: `SSN verification: the record ${isFailure ? 'could not be checked' : 'was altered'}`,
    body: [
      ...(isFailure ? [paragraph(check.fullText)] : checkBlocks(check, timeZone)),
      paragraph('"After a finding" in docs/record.md says what to do. To check again:'),
      command('ssnv audit verify'),
    ],
  };
}

export function rotatedBlocks(
  dataKey: string,
  workerKey: string,
  notOpened: readonly string[],
): Block[] {
  return [
    paragraph('Batches, history and the archive are encrypted with a new data key.'),
    ...when(
      notOpened.length,
      alert(
        `The old key did not open these either, so they stay as they were:\n${notOpened.join('\n')}`,
      ),
    ),
    steps([
      `Copy ${dataKey} to a safe place, and to every other worker.`,
      'Start the workers, if they are stopped.',
      'Make a new backup. Older ones still open with the old key, and only with it.',
    ]),
    paragraph(
      'Then have everyone who uses ssnv on another machine run this there. Until they do, someone who has the old key and can reach both the database and Temporal can pose as the worker.',
    ),
    command(`ssnv audit trust ${workerKey}`),
  ];
}
