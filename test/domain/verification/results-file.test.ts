import { expect, test } from 'vitest';
import { untilNextReminder } from '../../../domain/verification/follow-up.ts';
import { chooseFile } from '../../../domain/verification/results/choose-file.ts';
import { outcomeOf } from '../../../domain/verification/results/outcomes.ts';
import { indexResults, Matcher } from '../../../domain/verification/results/reconciliation.ts';
import { resultLines, resultsLayout } from '../../../domain/verification/results/results-file.ts';
import { modelFile } from '../../support/model.ts';
import { people } from '../../support/people.ts';
import { crlf, ssaResults, upload } from '../../support/ssa.ts';

const submission = modelFile(people(3));
const lines = ssaResults(submission, upload(1), { E0001: '5 ', E0002: ' Y' });
const trimmed = lines.map((line) => line.trimEnd());

test.each(
  Object.entries({
    CRLF: crlf(lines),
    LF: lines.join('\n'),
    CR: lines.join('\r'),
    'no line ends': lines.join(''),
    'trailing blanks trimmed': crlf(trimmed),
    'trimmed, and no last line end': trimmed.join('\n'),
    'trimmed, and no line ends': `${trimmed.join('')}\n`,
    'blank lines and Ctrl-Z': `${crlf(lines)}\r\n\x1a`,
  }),
)('results saved with %s', (_, text) => {
  expect(resultLines('r.out', text)).toEqual(lines);
});

test.each([
  ['is a submission file', submission],
  ['is cut off in record 3', crlf(lines).slice(0, 300)],
  ['is cut off in record 3', lines.join('').slice(0, 300)],
  ['is cut off in record 2', crlf(lines).slice(0, 132 + 115)],
  ['is cut off in record 2', crlf([lines[2], lines[1]]).slice(0, 132 + 108)],
  ['Record 2: positions', crlf(lines.with(1, lines[1].slice(1)))],
  ['not a results file', 'employee_id,ssn\nE1,531471001\n'],
  ['more than one upload', crlf([...lines, ...ssaResults(submission, upload(2))])],
  ['is empty', '\r\n'],
])('a file that %s is refused', (why, text) => {
  expect(() => resultLines('r.out', text)).toThrow(why);
  expect(() => resultLines('r.out', text)).not.toThrow(/100\d/);
});

test('each code has its outcome, and an unknown one is never verified', () => {
  expect(
    ['', '1', '2', '3', '4', '5', '6', '7', '0', 'V'].map((code) => outcomeOf(code, false)),
  ).toEqual([
    'verified',
    'ssn-not-issued',
    'verified',
    'birth-date-mismatch',
    'birth-date-mismatch',
    'name-mismatch',
    'not-verified',
    'unknown',
    'unknown',
    'unknown',
  ]);
  expect(['', '2', '5'].map((code) => outcomeOf(code, true))).toEqual([
    'deceased',
    'deceased',
    'name-mismatch',
  ]);
});

test("reminders come closer together as SSA's 30 days run out", () => {
  const DAY = 86_400_000;
  const timing = { remindEvery: 3 * DAY, resultsKeptFor: 30 * DAY };
  const daysOf = (file, count) => {
    const days = [0];
    while (days.length <= count)
      days.push(
        days.at(-1) +
          untilNextReminder([file], new Date(0), timing, new Date(days.at(-1) * DAY)) / DAY,
      );
    return days.slice(1);
  };
  expect(daysOf({}, 3)).toEqual([3, 6, 9]);
  expect(daysOf({ submittedAt: new Date(0) }, 8)).toEqual([3, 15, 23, 27, 29, 30, 33, 36]);
  expect(untilNextReminder([{ resultsAt: new Date(0) }], new Date(0), timing, new Date(DAY))).toBe(
    null,
  );
});

test("a monthly file's results never go to a full export that merely holds the same people", () => {
  const fit = (runId, records, file = {}) => ({
    matched: 10,
    file: { runId, records, parts: 1, confirmation: null, ...file },
  });
  const choose = (fits, askedRun?) => () =>
    chooseFile(fits, { confirmation: upload(1), records: 10 }, askedRun).runId;
  const full = fit('full', 10_000);
  const mistyped = fit('monthly', 10, { confirmation: upload(9) });

  expect(choose([full, fit('monthly', 10)])()).toBe('monthly');
  expect(choose([full, mistyped])).toThrow('fit monthly, but they answer the upload');
  expect(choose([full, mistyped], 'monthly')).toThrow('fit monthly, but they answer the upload');
  expect(choose([full, mistyped], 'full')).toThrow('they answer monthly, not full');
  expect(
    choose([full, fit('monthly', 10, { confirmation: upload(9), resultsAt: new Date() })]),
  ).toThrow('fit monthly');
  expect(choose([fit('full', 10_000, { confirmation: upload(1) }), mistyped])).toThrow(
    'the results of monthly',
  );
});

test('an unmatched record whose ID may be an SSN is masked', () => {
  const records = ['531 47 1001', '531.47.1001', '531471001', 'E99'].map((employeeId) =>
    resultsLayout.write({ ...resultsLayout.read(lines[0]), employeeId }),
  );
  expect(
    new Matcher(indexResults(records)).unmatched().map(({ employeeId }) => employeeId),
  ).toEqual(['••• •• ••••', '•••.••.••••', '•••••••••', 'E99']);
});

test('the advice for a wrong confirmation number names the part', () => {
  const file = { runId: 'full', part: 2, parts: 3, records: 10, confirmation: upload(1) };
  expect(() =>
    chooseFile([{ file, matched: 0 }], { confirmation: upload(1), records: 10 }, undefined),
  ).toThrow(
    expect.objectContaining({
      fullText: expect.stringContaining('ssnv submitted full --part 2 --confirmation'),
    }),
  );
});
