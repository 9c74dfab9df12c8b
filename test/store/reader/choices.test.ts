import { expect, test } from 'vitest';
import { EMPLOYEE_FILE } from '../../../domain/employees/employee-file.ts';
import { layoutOf } from '../../../store/reader/chosen-columns.ts';
import { openDataFile } from '../../../store/reader/data-file.ts';

const HEADINGS = ['Alpha', 'Beta', 'Gamma', 'Delta', 'Epsilon'];
const REMEMBERED = {
  layout: layoutOf(EMPLOYEE_FILE, HEADINGS),
  indexes: { employee_id: 0, ssn: 1, first_name: 2, last_name: 3 },
  savedBy: 'carla',
};

function open(options = {}, headings = HEADINGS) {
  const content = Buffer.from(`Staff list\n${headings.join()}\nE1,531471001,Ann,Lee,Yu\n`);
  return openDataFile({ name: 'staff.csv', content }, EMPLOYEE_FILE, {
    today: '2026-03-01',
    choices: [REMEMBERED],
    ...options,
  });
}

test('a remembered choice applies only to the same headings in the same order', async () => {
  expect((await open()).columns.last_name).toBe('"Delta" (#4)');
  await expect(open({}, HEADINGS.toReversed())).rejects.toThrow('are not known');
});

test('--map and the control tables come before a remembered choice', async () => {
  await expect(open({ map: ['ssn=Beta'] })).rejects.toThrow('no column for employee_id');
  const { columns } = await open({ ownHeadings: new Map([['epsilon', 'last_name']]) });
  expect([columns.first_name, columns.last_name]).toEqual(['"Gamma" (#3)', '"Epsilon" (#5)']);
  await expect(open({ ownHeadings: new Map([['delta', 'ignore']]) })).rejects.toThrow(
    'no column for last_name',
  );
});

test('a row of data that is taken for headings leaves no hash of its SSN', () => {
  expect(layoutOf(EMPLOYEE_FILE, ['Ann', '531-47-1001'])).toBe(
    layoutOf(EMPLOYEE_FILE, ['Ann', '531-47-1002']),
  );
});
