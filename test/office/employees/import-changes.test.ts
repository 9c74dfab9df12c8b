import { expect, test } from 'vitest';
import { openOffice } from '../../support/fixtures.ts';
import { onTerminal } from '../../support/on-terminal.ts';
import { csvOf, people, person } from '../../support/people.ts';
import { scratchFile } from '../../support/scratch.ts';

const importing = (rows, ...flags) => [
  'employees',
  'import',
  scratchFile('e.csv', csvOf(rows)),
  ...flags,
];
const ssns = async (office) =>
  (await office.sql('SELECT ssn FROM employees ORDER BY employee_id')).map(({ ssn }) => ssn);

const WORSE = [
  person(1, { ssn: '', first_name: 'Anna' }),
  person(2, { ssn: 'XXX-XX-1002' }),
  person(3),
];
const NAMED = [
  { employeeId: 'E0001', name: 'Leeb, Ann' },
  { employeeId: 'E0002', name: 'Leec, Ann' },
];
const KEPT = ['531471001', '531471002', '531471003'];
const REPLACED = [null, 'XXX-XX-1002', '531471003'];

test('an import says who changed and in which fields, without the SSN', async () => {
  const office = await openOffice({ worker: false, employees: people(2500) });
  const rows = people(2500).map((row) => ({ ...row, first_name: 'Eve' }));
  rows[0].ssn = '612479876';

  const text = await office.text(importing(rows, '--dry-run'));
  expect(text).toMatch(/E0001 +Leeb, Eve +ssn, first_name\n[^]*E0020 .*\n\n.* 2,480 more/);
  expect(await office.text(importing(rows, '--dry-run', '--all'))).toContain('E2500');
  const { changes } = await office.json(importing(rows));
  expect([changes.length, changes[0]]).toEqual([
    2500,
    { employeeId: 'E0001', name: 'Leeb, Eve', fields: ['ssn', 'first_name'] },
  ]);
  expect(office.printed.join()).not.toMatch(/9876|53147/);
});

test('with no terminal, usable SSNs are kept and named, until --yes replaces them', async () => {
  const office = await openOffice({ worker: false });
  expect(await office.json(importing(WORSE))).toMatchObject({
    changes: [{ employeeId: 'E0001', fields: ['first_name'] }],
    ssnsKept: NAMED,
    ssnsReplaced: [],
  });
  expect(await office.text(importing(WORSE))).toMatch(
    /ATTENTION: .* kept.*--yes[^]*E0001[^]*E0002/,
  );
  expect(await ssns(office)).toEqual(KEPT);

  expect(await office.json(importing(WORSE, '--yes'))).toMatchObject({
    ssnsKept: [],
    ssnsReplaced: [{ employeeId: 'E0001' }, { employeeId: 'E0002' }],
  });
  expect(await ssns(office)).toEqual(REPLACED);
  expect(office.printed.join()).not.toMatch(/53147|-1002/);
});

test.each([
  ['y', REPLACED],
  ['n', KEPT],
])('a terminal names them and asks, with nothing locked (answer: %s)', async (answer, expected) => {
  const office = await openOffice({ worker: false });
  let other;
  const importMeanwhile = async () => void (other = await office.json(importing(people(3))));
  expect(await onTerminal(office, importing(WORSE), answer, importMeanwhile)).toMatchObject({
    status: 0,
    screen: expect.stringMatching(/E0001 +Leeb, Ann[^]*E0002[^]*Replace/),
  });
  expect(other).toMatchObject({ unchanged: 3 });
  expect(await ssns(office)).toEqual(expected);
  expect(
    await office.sql("SELECT employee_id FROM employees WHERE first_name = 'Anna'"),
  ).toHaveLength(1);
});

test('rows that agree count once, however far apart and however they are typed', async () => {
  const office = await openOffice({ worker: false, employees: [] });
  const again = person(1, { ssn: '531-47-1001', first_name: 'ANN', gender: 'Female' });
  expect(await office.json(importing([...people(2100), again]))).toMatchObject({
    added: 2100,
    changed: 0,
    unchanged: 0,
    repeatedRows: 1,
  });
});

test('added employees whose SSNs are on record are named, in a dry run too', async () => {
  const office = await openOffice({ worker: false });
  const rows = [
    person(1, { employee_id: 'F1', ssn: '531-47-1001' }),
    // This SSN moves from one employee to another, so nobody has it twice.
    person(4, { ssn: '531471002' }),
    person(2, { ssn: '612479876' }),
    person(5),
  ];
  expect(await office.text(importing(rows.slice(0, 1), '--dry-run'))).toMatch(
    /1 added employee has an SSN that is already on record[^]*F1 +E0001/,
  );
  expect((await office.json(importing(rows))).ssnsAlreadyKnown).toEqual([
    { employeeId: 'F1', knownAs: 'E0001' },
  ]);
  expect(office.printed.join()).not.toMatch(/531.?47/);
});
