import { expect, test } from 'vitest';
import { firstOutdated, tryTransactions } from '../../domain/tables/changes.ts';
import { ControlTables } from '../../domain/tables/control-tables.ts';

const parameter = (key, value, effective, row = 2) =>
  ({ table: 'parameters', key, value, effective, reference: 'R', row }) as const;

test('a parameter is looked up by the day that it is needed for', () => {
  const tables = new ControlTables([
    parameter('oasdi-wage-base', '100000.123456789012345678', '2026-01-01'),
  ]);
  expect(
    ['2010-12-31', '2011-01-01', '2012-12-31', '2040-01-01'].map((day) =>
      tables.parameter('oasdi-rate', day),
    ),
  ).toEqual(['6.2', '4.2', '4.2', '6.2']);
  expect(
    ['2000-06-01', '2025-12-31', '2026-01-01'].map((day) =>
      tables.parameter('oasdi-wage-base', day),
    ),
  ).toEqual(['76200', '176100', '100000.123456789012345678']);
  expect(() => tables.parameter('oasdi-wage-base', '2028-01-01')).toThrow('for 2028');
});

test('a withdrawal uncovers the shipped value, and a move of exactly a fifth is not marked', () => {
  const tables = new ControlTables([parameter('hours-per-year', '2087', '2000-01-01')]);
  const tried = tryTransactions(tables, [
    parameter('hours-per-year', null, '2000-01-01', 2),
    parameter('household-minimum', '3720', '2028-01-01', 3),
    parameter('household-minimum', '4465', '2029-01-01', 4),
    parameter('medicare-rate', '1.45', '2027-01-01', 5),
    parameter('oasdi-rate', '6.2', '2028-01-01', 6),
    parameter('oasdi-rate', '5', '2027-01-01', 7),
  ]);
  expect(tried.map((each) => [each.old, each.new, each.isChange, each.isLarge])).toEqual([
    ['2087', '2080', true, false],
    ['3100', '3720', true, false],
    ['3720', '4465', true, true],
    ['1.45', '1.45', false, false],
    ['5', '6.2', true, true],
    ['6.2', '5', true, false],
  ]);
});

test("an element's number is one key, however it is written", () => {
  const tables = new ControlTables([
    { table: 'elements', key: 'DE0111', value: 'ignore', effective: null, reference: null },
  ]);
  expect(tables.entries().filter(({ key }) => key.endsWith('0111'))).toMatchObject([
    { value: 'ignore', origin: 'office' },
  ]);
  expect([...tables.ownHeadings()]).toEqual([['0111', 'ignore']]);
});

test("2027's figures say that they are quoted, and an office's own entry lies over them", () => {
  const of2027 = (tables) => tables.entries().filter(({ effective }) => effective === '2027-01-01');
  const reference = expect.stringMatching(/^Quotations.*91 FR 67380.*not seen/);
  expect(of2027(new ControlTables())).toMatchObject([
    { key: 'household-minimum', value: '3100', reference },
    { key: 'oasdi-wage-base', value: '192300', reference },
  ]);
  const own = new ControlTables([parameter('oasdi-wage-base', '190000', '2027-01-01')]);
  expect(own.parameter('oasdi-wage-base', '2027-12-31')).toBe('190000');
  expect(of2027(own)[1]).toMatchObject({ origin: 'office', reference: 'R' });
});

test('a run that waits across an upgrade is outdated only if the upgrade ships another figure', () => {
  const reviewed = (value) => [
    {
      ...parameter('oasdi-wage-base', value, '2027-01-01'),
      old: '184500',
      oldEffective: '2026-01-01',
      new: value,
      isChange: true,
      isLarge: false,
    },
  ];
  expect(firstOutdated(new ControlTables(), reviewed('192300'))).toBeUndefined();
  expect(firstOutdated(new ControlTables(), reviewed('190000'))).toMatchObject({ row: 2 });
});
