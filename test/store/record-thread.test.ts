import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toEmployee } from '../../domain/employees/employee.ts';
import { Selection } from '../../domain/verification/selection.ts';
import { submissionLayout } from '../../domain/verification/submission-record.ts';
import { REVIEW, SENT } from '../../store/verification/chunk-kinds.ts';
import { withRecordThread } from '../../store/verification/record-thread.ts';
import { person } from '../support/people.ts';

const RULES = { everyone: true, includeGender: true, today: '2026-12-20', lineEnd: '\r\n' };

test('the second thread makes the same bytes and totals as the edits in this one', async () => {
  const name = fc.string({ unit: fc.constantFrom(...'aZé \t\n"\\-\'.,ß李'), maxLength: 16 });
  const rows = fc
    .sample(fc.tuple(name, name, name), { seed: 20261224, numRuns: 800 })
    .map(([first_name, middle_name, last_name], index) =>
      toEmployee(person(index + 1, { first_name, middle_name, last_name })),
    )
    .toSorted((a, b) => (a.id < b.id ? -1 : 1));
  const here = new Selection(RULES);
  const { written } = here.take(rows, () => 'new');
  const { chosen } = new Selection(RULES).choose(rows, () => 'new');

  const piece = await withRecordThread(RULES, (makePiece) => makePiece(chosen));

  expect(written.length).toBeGreaterThan(200);
  const submissions = written.map(({ submission }) => submission);
  expect(Buffer.from(piece.records)).toEqual(submissionLayout.writeAll(submissions, '\r\n'));
  expect(Buffer.from(piece.sent)).toEqual(SENT.toBytes(written.map(({ sent }) => sent)));
  expect(Buffer.from(piece.review)).toEqual(REVIEW.toBytes(written.map(({ review }) => review)));
  expect(piece.edits).toEqual({
    edited: here.totals.counts.edited,
    warnings: here.totals.warnings,
  });
});

test("a failure with requests still waiting is the caller's own, and ends the thread", async () => {
  const { chosen } = new Selection(RULES).choose([toEmployee(person(1))], () => 'new');
  let waiting;
  const failing = withRecordThread(RULES, async (makePiece) => {
    waiting = Promise.allSettled([makePiece(chosen)]);
    throw new Error('The source is down.');
  });

  await expect(failing).rejects.toThrow('The source is down.');
  expect(await waiting).toMatchObject([{ status: 'rejected' }]);
});
