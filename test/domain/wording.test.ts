import { expect, test } from 'vitest';
import { LIST_RUNS } from '../../domain/actions.ts';
import { Problem } from '../../domain/problem.ts';
import { READING_INPUTS } from '../../domain/reading-inputs.ts';
import {
  actionsIn,
  deskText,
  mention,
  onTerminal,
  say,
  terminalText,
} from '../../domain/wording.ts';

test('each face names an input in its own way', () => {
  const advice = say`Settle it with ${mention(READING_INPUTS.dateOrder, 'dmy')}.`;
  expect(terminalText(advice)).toBe('Settle it with --date-order dmy.');
  expect(deskText(advice)).toBe('Settle it with "Day first (dmy)" under "Order of dates".');
  expect(new Problem('In doubt.', { next: advice }).input).toBe('dateOrder');
});

test('an action is a command line in a terminal, and data for the desk', () => {
  const advice = ['Check the file. ', say`List the runs with: ${LIST_RUNS}`];
  expect(terminalText(advice)).toBe('Check the file. List the runs with: ssnv runs');
  expect([deskText(advice), actionsIn(advice)]).toEqual(['Check the file.', [LIST_RUNS]]);
});

test('the desk keeps text that merely looks like a command', () => {
  const note = ['Called --twice about ssnv cases.', onTerminal(' --all lists them.')];
  expect(deskText(note)).toBe('Called --twice about ssnv cases.');
});

test('a problem is the same after it has crossed a workflow, but for an SSN that it quoted', () => {
  const problem = new Problem('There is no run "531-47-1001".', {
    next: say`See: ${LIST_RUNS}`,
    input: READING_INPUTS.sheet,
  });
  const crossed = Problem.from(JSON.parse(JSON.stringify(problem.toData())), 'unused');
  expect(crossed).toMatchObject({ next: problem.next, input: 'sheet' });
  expect(crossed.fullText).toBe('There is no run "•••••••••".\nSee: ssnv runs');
  expect(Problem.from(undefined, 'From an earlier version').fullText).toBe(
    'From an earlier version',
  );
});
