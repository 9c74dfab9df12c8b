import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ssnv } from '../../support/cli.ts';
import { openOffice } from '../../support/fixtures.ts';
import { csvOf, people, person } from '../../support/people.ts';
import { scratchFile, scratchFolder } from '../../support/scratch.ts';

const importing = (rows, ...flags) => [
  'employees',
  'import',
  scratchFile('e.csv', csvOf(rows)),
  ...flags,
];
const stored = (office) =>
  office.sql(
    'SELECT employee_id, ssn, first_name, middle_name, last_name, birth_date, gender FROM employees ORDER BY 1',
  );

test('an import adds and changes, and neither deletes the absent nor blanks a missing column', async () => {
  const office = await openOffice({ worker: false });
  const rows = [person(1), person(2, { last_name: "x'); DROP TABLE employees; -- \\" }), person(4)];
  const withoutBirthDates = rows.map(({ birth_date: _, ...row }) => row);
  const counts = { added: 1, changed: 1, unchanged: 1 };

  expect(await office.json(importing(withoutBirthDates, '--dry-run'))).toMatchObject(counts);
  expect(await stored(office)).toEqual(people(3));
  expect(await office.json(importing(withoutBirthDates))).toMatchObject(counts);
  expect(await stored(office)).toEqual([
    rows[0],
    rows[1],
    person(3),
    person(4, { birth_date: null }),
  ]);
  expect(await office.json(importing(withoutBirthDates))).toMatchObject({
    added: 0,
    changed: 0,
    unchanged: 3,
  });
});

test.each([
  ['repeats the employee ID of row 11', { employee_id: 'E0010' }],
  ['is empty', { employee_id: '' }],
  ['holds an SSN', { employee_id: '531-47-9999' }],
])('a last row whose ID %s undoes the thousands before it', async (fault, values) => {
  const office = await openOffice({ worker: false });
  const { status, output } = await office.cli(importing([...people(4500), person(4501, values)]));
  expect([status, output]).toEqual([
    1,
    expect.stringContaining(`Row 4502, column "employee_id" (#1): ${fault}`),
  ]);
  expect(output).not.toContain('9999');
  expect(await stored(office)).toEqual(people(3));
});

test('IDs and SSNs that lost their leading zeros do not make new or changed employees', async () => {
  const known = [
    person(1, { employee_id: '00101', ssn: '012471001' }),
    person(2, { employee_id: '00102' }),
    person(3, { employee_id: '103' }),
  ];
  const office = await openOffice({ worker: false, employees: known });
  const saved = [
    { ...known[0], employee_id: '101', ssn: '12471001' },
    { ...known[1], employee_id: '102', last_name: 'Wed' },
    { ...known[2], employee_id: '00103' },
  ];
  expect(await office.json(importing(saved))).toMatchObject({
    added: 0,
    changed: 1,
    unchanged: 2,
    idsRestored: 3,
  });
  expect(await stored(office)).toEqual(known.with(1, { ...known[1], last_name: 'Wed' }));

  const stranger = person(9, { employee_id: '101' });
  expect((await office.cli(importing([stranger]))).stderr).toContain(
    'differs only by leading zeros',
  );
  expect(await office.json(importing([known[0], stranger]))).toMatchObject({
    added: 1,
    unchanged: 1,
  });
});

test('preview shows the edits with no servers, and stores nothing', async () => {
  const cwd = scratchFolder();
  const file = scratchFile(
    'e.csv',
    csvOf([
      person(2, { first_name: 'José', ssn: '1471002' }),
      person(3),
      person(1, { ssn: '' }),
      person(3, { first_name: 'Eve' }),
    ]),
  );
  const { stdout, stderr } = await ssnv(['preview', file, '--json'], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({
    records: [
      {
        employeeId: 'E0002',
        first: 'JOSE',
        birthDate: '1970-01-31',
        edited: true,
        warnings: ['ssn-padded'],
      },
    ],
    held: [
      { employeeId: 'E0001', reason: 'ssn-missing' },
      { reason: 'id-unusable' },
      { reason: 'id-unusable' },
    ],
  });
  expect(stderr).toMatch(/ssn +"ssn" \(#2\)/);
  expect(readdirSync(cwd)).toEqual([]);
});

test('a last name that was cut off at the very end of the file is refused by the stored one', async () => {
  const office = await openOffice({ worker: false });
  const { employee_id, ssn, first_name, last_name } = person(3);
  const whole = `employee_id,ssn,first_name,last_name\n${employee_id},${ssn},${first_name},${last_name}`;
  const cut = await office.cli(['employees', 'import', scratchFile('e.csv', whole.slice(0, -2))]);
  expect([cut.status, cut.stderr]).toEqual([1, expect.stringContaining('seems to be cut off')]);
  expect(await stored(office)).toEqual(people(3));

  const imported = await office.json(['employees', 'import', scratchFile('e.csv', whole)]);
  expect(imported).toMatchObject({ changed: 0, unchanged: 1 });
});

const TWO_EMPLOYERS = ['employees', 'import', 'test/fixtures/files/two-employers.csv'];

test("two employers' rows raise an alert at the import, and in each review until one is approved", async () => {
  const office = await openOffice({ employees: [] });
  expect(await office.json(TWO_EMPLOYERS)).toMatchObject({
    added: 3,
    alerts: [expect.stringContaining('holds 2 employers')],
  });
  const first = await office.start();
  expect(await office.text(`review ${first.id}`)).toContain('holds 2 employers');
  expect((await office.email(/approv/i)).text).toContain('2 employers');
  await office.approve(first.id);
  expect(await office.text(`review ${(await office.start()).id}`)).not.toContain('employers');
});

test("with employer.ein, only that employer's rows are imported", async () => {
  const settings = { 'employer.ein': '12-3456780' };
  const office = await openOffice({ worker: false, employees: [], settings });
  expect(await office.json(TWO_EMPLOYERS)).toMatchObject({
    added: 2,
    alerts: [expect.stringContaining('Left out 1 row of another employer')],
  });
  expect((await stored(office)).map(({ employee_id }) => employee_id)).toEqual(['100', '101']);
  expect(office.printed.join()).not.toContain('3456780');
});
