import { chownSync, readdirSync, renameSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openOffice } from '../support/fixtures.ts';
import { pdfPages } from '../support/pdf.ts';
import { csvOf, people, person } from '../support/people.ts';
import { secondHome } from '../support/second-home.ts';
import { importing, sentRun } from '../support/ssa.ts';

const employer = { name: 'Acme Inc.', address: ['9 Mill Road', 'Salem, MA 01970'] };

test("a clerk's machine uses the worker's employer and time zone, even while no worker runs", async () => {
  const office = await openOffice({ settings: { employer, timeZone: 'Pacific/Guam' } });
  await office.json(
    importing(office, (await sentRun(office, '2026-01', 1, { E0001: '5' })).results),
  );
  const clerk = await secondHome(office, { employer: { name: 'Her own' }, timeZone: 'UTC' });
  await office.stopWorkers();

  const { path } = await clerk.json(`cases letter E0001 --out ${clerk.home}`);
  expect(pdfPages(path)[0]).toMatch(/Acme Inc\..*9 Mill Road/);
  expect(await clerk.text('audit')).toContain('When (Pacific/Guam)');
  expect((await clerk.cli('purge')).stderr).toContain(`SSNV_HOME=${office.home}`);
});

test("once the worker reads the employer's own table, so does the clerk, and her imports are refused", async () => {
  const office = await openOffice();
  await office.json(
    importing(office, (await sentRun(office, '2026-01', 1, { E0001: '1' })).results),
  );
  const clerk = await secondHome(office);
  await office.sql(
    "CREATE TABLE staff SELECT * FROM employees; UPDATE staff SET ssn = '531478888' WHERE employee_id = 'E0001'",
  );
  const letter = `cases letter E0001 --out ${clerk.home}/l.pdf`;
  const importOf = ['employees', 'import', office.save('e.csv', csvOf([person(9)]))];

  await office.set({ 'source.table': 'staff' });
  await expect
    .poll(async () => (await clerk.cli([...importOf, '--dry-run'])).stderr)
    .toContain('only reads');
  expect(pdfPages((await clerk.json(letter)).path)[0]).toContain('531-47-8888');

  await office.set({ 'source.url': office.settings.database.url });
  await expect
    .poll(async () => (await clerk.cli(letter)).stderr)
    .toMatch(/no account there[^]*on the worker's machine/);
  await clerk.set({ 'source.url': office.settings.database.url });
  expect(pdfPages((await clerk.json(letter)).path)[0]).toContain('531-47-8888');
  const password = new URL(office.settings.database.url).password;
  expect(JSON.stringify(await office.sql('SELECT settings FROM workers'))).not.toContain(password);
});

test('before a worker has published anything, another machine acts on no default of its own', async () => {
  const office = await openOffice({ worker: false });
  const clerk = await secondHome(office);
  for (const command of [
    ['employees', 'import', office.save('e.csv', csvOf(people(9)))],
    'employees summary E0001',
    'schedule set',
  ])
    expect(await clerk.cli(command)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no worker has published'),
    });
  expect(await office.sql('SELECT 1 FROM employees')).toHaveLength(3);
});

test("with file.groupCanRead, the outbox's group can read the file", async () => {
  const office = await openOffice({ settings: { 'file.groupCanRead': true } });
  const group = process.getuid() === 0 ? 4242 : process.getgroups().at(-1);
  chownSync(office.path('outbox'), -1, group);
  const { mode, gid } = statSync((await office.complete()).files[0].path);
  expect([mode & 0o777, gid]).toEqual([0o640, group]);
});

test("what root's commands write in the home goes to the home's owner", async () => {
  const office = await openOffice({ desk: true });
  await office.complete();
  await office.stopWorkers();
  const owner = process.getuid() === 0 ? 4242 : process.getuid();
  const paths = () => ['', ...readdirSync(office.home, { recursive: true, encoding: 'utf8' })];
  const before = paths();
  for (const path of before) chownSync(office.path(path), owner, -1);

  for (const command of [
    'people add omar --role clerk',
    'people invite omar',
    'keygen ines --role clerk',
    'audit verify',
    'rotate-key --yes',
  ])
    await office.json(command);
  expect(paths()).toEqual(expect.arrayContaining(['passes', ...before]));
  expect(paths().filter((path) => statSync(office.path(path)).uid !== owner)).toEqual([]);
});

test("a home with no data key is sent to the worker's, where alone a missing key is a lost one", async () => {
  const office = await openOffice();
  await office.complete('2026-01');
  const clerk = await secondHome(office);
  await office.stopWorkers();
  const key = office.settings.dataKey;
  renameSync(key, `${key}.away`);
  for (const command of [
    'employees history E0001',
    'archive verify',
    `archive restore monthly-2026-01 --out ${clerk.path('out')}`,
  ]) {
    expect((await clerk.cli(command)).stderr).toContain(`SSNV_HOME=${office.home}`);
    expect((await office.cli(command)).stderr).toContain('A lost key');
  }
  renameSync(`${key}.away`, key);
  await clerk.set({ dataKey: key });
  expect((await clerk.cli('employees history E0001')).status).toBe(0);
});
