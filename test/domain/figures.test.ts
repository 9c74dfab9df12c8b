import { expect, test } from 'vitest';
import { problemsIn } from '../../domain/problem.ts';
import { figureTransactions } from '../../domain/tables/figures.ts';

function faultsOf(typed, year = '2028') {
  try {
    figureTransactions(year, typed);
  } catch (error: any) {
    return problemsIn(error).map(({ input, message }) => `${input}: ${message}`);
  }
  return [];
}

test('each typed figure becomes a transaction from January 1, and an empty one withdraws nothing', () => {
  const typed = { 'oasdi-wage-base': '$200,100', 'oasdi-rate': '6.3%', 'medicare-rate': '' };
  const shared = { table: 'parameters', effective: '2028-01-01', reference: 'A notice' };
  expect(figureTransactions('2028', { ...typed, reference: 'A notice' })).toEqual([
    { ...shared, row: 2, key: 'oasdi-wage-base', value: '200100' },
    { ...shared, row: 3, key: 'oasdi-rate', value: '6.3' },
  ]);
});

test('all faults are told together, each for its own field, and none repeats an SSN', () => {
  expect(
    faultsOf({ 'oasdi-wage-base': '531471001', 'oasdi-rate': '620', 'hours-per-year': '0' }),
  ).toEqual([
    'oasdi-wage-base: "Social Security wage base" holds what looks like an SSN.',
    'oasdi-rate: "Employee\'s Social Security tax rate" must be in percent, such as 6.2.',
    'hours-per-year: "Number of working hours in a year" must be a number above zero, such as 2080.',
    'reference: "Where the new figures come from" is needed.',
  ]);
  expect(faultsOf({ 'oasdi-rate': '6', reference: 'SSN 531-47-1001' })[0]).toMatch(/an SSN\.$/);
  expect(faultsOf({ 'oasdi-rate': '6', reference: 'x'.repeat(201) })[0]).toContain('up to 200');
  expect(faultsOf({ reference: 'A notice' })[0]).toContain('at least one');
  expect(faultsOf({ 'oasdi-rate': '6', reference: 'A notice' }, '28')[0]).toContain('2000 to 2099');
});
