import { expect, test } from 'vitest';
import { answersIn } from '../../desk/actions/answers.ts';
import { SUMMARY_INPUTS } from '../../domain/employees/inputs.ts';
import { RAISE_INPUTS } from '../../domain/raise/inputs.ts';
import { CASE_FILTER_INPUTS } from '../../domain/verification/case-inputs.ts';

test('a list is split only at its own separators', () => {
  const values = { effective: 'MO=October 1, 2027; BW=2027-10-03;', title: 'Clerk, Senior; Cook' };
  expect(answersIn(RAISE_INPUTS, { values, files: {} })).toEqual({
    chooseColumns: false,
    effective: ['MO=October 1, 2027', 'BW=2027-10-03'],
    title: ['Clerk, Senior', 'Cook'],
  });
});

test("a text is never taken for a file's path, and a field that the desk lacks is ignored", () => {
  const file = { name: 'pay.csv', content: Buffer.from('rate') };
  const values = { scale: 'scale.csv', map: 'rate=#1', other: 'x' };
  expect(answersIn(RAISE_INPUTS, { values, files: { file } })).toEqual({
    chooseColumns: false,
    file,
  });
});

test('a choice that was not offered is no answer, unless the action explains it', () => {
  const values = { dateOrder: 'ymd', decimal: 'comma', rounding: 'sideways' };
  expect(answersIn(RAISE_INPUTS, { values, files: {} })).toEqual({
    chooseColumns: false,
    decimal: 'comma',
    rounding: 'sideways',
  });
});

test('checkboxes and days arrive as booleans and numbers', () => {
  expect(answersIn(SUMMARY_INPUTS, { values: { all: 'on' }, files: {} })).toEqual({
    all: true,
    landscape: false,
  });
  const days = (idleDays) =>
    answersIn(CASE_FILTER_INPUTS, { values: { idleDays }, files: {} }).idleDays;
  expect([days('30'), days('-1'), days('soon')]).toEqual([30, undefined, undefined]);
});
