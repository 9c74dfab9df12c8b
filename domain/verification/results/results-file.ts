import { defineLayout, matching } from '../../layout.ts';
import { Problem } from '../../problem.ts';
import { submissionLayout } from '../submission-record.ts';

export const resultsLayout = defineLayout(130, {
  ssn: {
    at: [1, 9],
    label: 'SSN',
    rule: matching(/^[\dXx]{5}\d{4}$/, 'an SSN, whole or with its first five digits as X'),
  },
  last: { at: [10, 22], label: 'last name' },
  first: { at: [23, 32], label: 'first name' },
  middle: { at: [33, 39], label: 'middle name' },
  birthDate: { at: [40, 47], label: 'birth date' },
  confirmation: {
    at: [49, 83],
    label: 'confirmation number',
    rule: matching(/^[A-Za-z0-9]{10,}$/, 'letters and digits'),
  },
  employeeId: { at: [84, 96], label: 'employee ID', rule: matching(/^[ -~]*$/, 'printable ASCII') },
  editMark: { at: [97, 97], label: 'edit mark' },
  code: { at: [98, 98], label: 'verification code' },
  processingCode: { at: [99, 101], label: 'processing code', constant: '214' },
  requesterCode: { at: [102, 105], label: 'requester code', constant: 'OEVS' },
  requestIndicator: { at: [106, 108], label: 'multiple request indicator', constant: '000' },
  death: { at: [121, 121], label: 'death indicator', rule: matching(/^[YNyn]?$/, 'Y, N or blank') },
});

// With trailing blanks trimmed, a record ends at one of these two fields.
const SHORTEST = resultsLayout.fields.requestIndicator.at[1];
const WITH_DEATH_INDICATOR = resultsLayout.fields.death.at[1];
const UNBROKEN_RECORD = new RegExp(`.{${SHORTEST}}(?: {12}[YN])? *|.+`, 'gs');

const DOWNLOAD_AGAIN =
  'Download the .out file from Business Services Online again, and import it unedited.';

/**
 * Splits a results file into records, and pads each to its full length. It accepts any line ending,
 * or none.
 */
export function resultLines(name: string, saved: string): string[] {
  // DOS editors end a file with Ctrl-Z.
  const text = saved.endsWith('\x1a') ? saved.slice(0, -1) : saved;
  const isUnbroken = !/[\r\n]/.test(text.trimEnd());
  const written = isUnbroken
    ? (text.replace(/[\r\n]+$/, '').match(UNBROKEN_RECORD) ?? [])
    : text.split(/\r\n|\r|\n/);
  const refusal = (why: string, next = DOWNLOAD_AGAIN): Problem =>
    new Problem(`${name} ${why} Nothing was changed.`, { next });

  const [first] = written.filter((line) => line.trim() !== '');
  if (first === undefined) throw refusal('is empty.');
  if (submissionLayout.check(text.trimStart().slice(0, submissionLayout.length)).length === 0) {
    throw refusal(
      "is a submission file, which goes to SSA. It is not SSA's results.",
      'Import the file that Business Services Online returns, named <confirmation number>.out.',
    );
  }

  const last = written.findLastIndex((line) => line.trim() !== '');
  const lines = written.flatMap((line, index) => {
    if (line.trim() === '') return [];
    const record =
      line.length === resultsLayout.length ? line : line.trimEnd().padEnd(resultsLayout.length);
    const [fault] = resultsLayout.check(record);
    if (index === last && isCutOff(line, first, fault !== undefined, /[\r\n]$/.test(text)))
      throw refusal(`is cut off in record ${index + 1}.`);
    if (fault)
      throw refusal(
        `is not a results file of SSA's, or is damaged. Record ${index + 1}: ${fault}.`,
      );
    return [record];
  });
  if (new Set(lines.map((line) => resultsLayout.readField(line, 'confirmation'))).size > 1) {
    throw refusal(
      'holds the results of more than one upload.',
      "Import each upload's results by itself.",
    );
  }
  return lines;
}

function isCutOff(line: string, first: string, isFaulty: boolean, hasLineEnd: boolean): boolean {
  if (line.length < SHORTEST) return /^[\dXx]{5}\d{4}/.test(first);
  if (isFaulty || hasLineEnd || line.length >= resultsLayout.length) return false;
  // The part that is missing may have held the death indicator.
  return (
    line.endsWith(' ') ||
    (line.length < WITH_DEATH_INDICATOR && first[WITH_DEATH_INDICATOR - 1] === 'N')
  );
}
