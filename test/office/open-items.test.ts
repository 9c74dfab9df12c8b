import { execFileSync } from 'node:child_process';
import { renameSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DeskClient } from '../support/desk-client.ts';
import { openOffice } from '../support/fixtures.ts';
import { csvOf, people, person } from '../support/people.ts';
import { startingRaise } from '../support/raise.ts';
import { secondHome } from '../support/second-home.ts';
import { importing, sentRun, upload } from '../support/ssa.ts';

/** The schedule's items have tests of their own. */
async function listed(office, options = {}) {
  const items = await office.json('today', options);
  return items.filter(({ code }) => !code.startsWith('schedule-'));
}

const codes = async (office) => (await listed(office)).map(({ code, role }) => `${code} ${role}`);
const itemWith = async (office, wanted) =>
  (await listed(office)).find(({ code }) => code === wanted);

test('an empty office is told its first steps, and each item goes with its cause', async () => {
  const office = await openOffice({ employees: [], desk: true });
  await office.text('keygen carla --role clerk');
  const desk = await DeskClient.as(office, 'carla');
  expect((await desk.open('/')).html).toContain('no employees yet');
  expect((await desk.open('/')).html).not.toContain('Nothing needs you');

  await office.json([
    'employees',
    'import',
    office.save('e.csv', csvOf(people(3))),
    '--as',
    'carla',
  ]);
  expect((await itemWith(office, 'first-steps')).message).toContain('Start the first run');
  const { id } = await office.json('start monthly --period 2026-03 --wait --as operator');
  expect(await listed(office)).toEqual([
    {
      code: 'approval-due',
      role: 'approver',
      severity: 'task',
      message: expect.stringContaining('Review the monthly verification for March 2026'),
      since: expect.stringMatching(/^\d{4}-/),
      run: id,
      next: `ssnv review ${id}`,
    },
  ]);
  expect(await office.json('today --role clerk')).toEqual([]);
  expect(await office.text('today --role clerk')).toContain('others have things to do');

  await office.approve(id);
  expect(await codes(office)).toEqual(['upload-due clerk']);
  expect((await itemWith(office, 'upload-due')).message).toMatch(/ready for SSA.$/);
  rmSync(office.path('outbox', `${id}.txt`));
  expect((await itemWith(office, 'upload-due')).message).toContain(
    'no longer where it was written',
  );
  await office.json(`submitted ${id} --confirmation ${upload(1)} --as carla`);
  expect(await codes(office)).toEqual(['results-due clerk']);
});

test('results that leave someone unanswered are a warning, and the run does not look finished', async () => {
  const office = await openOffice();
  const run = await sentRun(office, '2026-01', 1);
  await office.json(importing(office, run.results.slice(0, 2)));
  expect(await listed(office)).toMatchObject([{ code: 'results-missing', severity: 'warning' }]);
  expect((await office.email(/Results for/)).subject).toMatch(/, \d+ unanswered$/);
  expect(await office.text('runs')).toContain('completed, results incomplete');
  expect((await office.cli('today --role clerk')).status).toBe(0);
  expect((await office.cli('today --role clerk --strict')).status).toBe(1);

  await office.json(importing(office, run.results));
  expect(await listed(office)).toEqual([]);
  expect((await office.cli('today --role clerk --strict')).status).toBe(0);
});

test('a rejected run stays listed until a later one covers it, and a cancelled one does not cover it', async () => {
  const office = await openOffice();
  const { id } = await office.start('2026-01');
  await office.json(`reject ${id} --reason Wrong --yes`);
  expect(await codes(office)).toEqual(['run-rejected clerk']);
  await office.json(`cancel ${(await office.start('2026-02')).id}`);
  expect(await listed(office)).toMatchObject([{ code: 'run-rejected', run: id }]);
  await office.complete('2026-03');
  expect(await codes(office)).toEqual(['upload-due clerk']);
});

test('a correction that fails again is listed, although its letter is recent', async () => {
  const office = await openOffice();
  await office.json(
    importing(office, (await sentRun(office, '2026-01', 1, { E0001: '5' })).results),
  );
  expect((await itemWith(office, 'cases-due')).message).toContain('1 new case');
  await office.json(`cases letter E0001 --out ${office.path('letter.pdf')}`);
  expect(await listed(office)).toEqual([]);

  await office.change('E0001', { last_name: 'Other' });
  await office.json(
    importing(office, (await sentRun(office, '2026-02', 2, { E0001: '5' })).results),
  );
  expect((await itemWith(office, 'cases-due')).message).toContain('1 case that failed again');
});

test('a correction that was undone before the run is listed after it', async () => {
  const office = await openOffice();
  await office.json(
    importing(office, (await sentRun(office, '2026-01', 1, { E0001: '5' })).results),
  );
  await office.change('E0001', { last_name: 'Other' });
  await office.json('cases list');
  expect(await listed(office)).toEqual([]);
  await office.change('E0001', { last_name: person(1).last_name });
  await office.complete('2026-02');
  expect(await codes(office)).toEqual(['cases-due clerk']);
});

test("a raise's files are listed until each is downloaded or has left the outbox", async () => {
  const office = await openOffice({ desk: true });
  const run = await office.approve((await office.json(startingRaise(office, 'sx'))).id);
  expect((await itemWith(office, 'files-to-collect')).message).toContain('3 files');
  await office.text('keygen carla --role clerk');
  const desk = await DeskClient.as(office, 'carla');
  await desk.send('POST', `/runs/${run.id}/download`, { fields: { part: '1' } });
  rmSync(run.files[1].path);
  expect((await itemWith(office, 'files-to-collect')).message).toContain('1 file ');
  rmSync(run.files[2].path);
  expect(await itemWith(office, 'files-to-collect')).toBeUndefined();
});

test('an old import is a warning for the clerk and for ops, until the next one', async () => {
  const office = await openOffice();
  const load = ['employees', 'import', office.save('e.csv', csvOf(people(3)))];
  await office.json(load);
  await office.set({ 'source.staleAfter': '1ms' });
  expect(await codes(office)).toEqual(
    expect.arrayContaining(['payroll-stale clerk', 'payroll-stale operator']),
  );
  await office.set({ 'source.staleAfter': '40d' });
  expect(await itemWith(office, 'payroll-stale')).toBeUndefined();
});

test('doctor lists an approver without a key, but fails for it only with --strict', async () => {
  const office = await openOffice();
  const withoutKey = ({ publicKey, ...each }) =>
    each.roles.includes('approver') ? each : { ...each, publicKey };
  await office.set({ people: office.settings.people.map(withoutKey) });
  const { status, stdout } = await office.cli('doctor');
  expect([status, stdout]).toEqual([0, expect.stringContaining('No run can be approved')]);
  expect((await office.cli('doctor --strict')).status).toBe(1);
});

test.each([
  ['90', undefined],
  ['5', 'warning'],
  ['0', 'failure'],
])('a certificate that lasts %s more days is listed as %s', async (days, severity) => {
  const office = await openOffice({ worker: false });
  const openssl = (words) =>
    execFileSync('openssl', words.split(' '), { cwd: office.home, stdio: 'pipe' });
  openssl('req -new -newkey ed25519 -nodes -keyout desk.key -subj /CN=localhost -out desk.csr');
  openssl(`x509 -req -in desk.csr -signkey desk.key -days ${days} -out desk.pem`);
  await office.set({
    desk: {
      url: 'https://localhost:1',
      listen: '127.0.0.1:1',
      tls: { cert: 'desk.pem', key: 'desk.key' },
    },
  });
  expect((await itemWith(office, 'certificate-expiring'))?.severity).toBe(severity);
});

test('a clock that is 72 days off is a failure', async () => {
  const office = await openOffice();
  const shift = 'const now = Date.now; Date.now = () => now() + 72.5 * 86400000;';
  const env = { NODE_OPTIONS: `--require ${office.save('shift.cjs', shift)}` };
  expect(await listed(office, { env })).toContainEqual(
    expect.objectContaining({
      code: 'clock-differs',
      severity: 'failure',
      message: expect.stringContaining('72 days ahead'),
    }),
  );
});

test("another machine gets the worker's list, and says what it cannot see once the worker is gone", async () => {
  const office = await openOffice();
  await office.complete();
  const laptop = await secondHome(office);
  renameSync(office.path('archive'), office.path('elsewhere'));
  expect(await codes(laptop)).toEqual(['folder-unavailable operator', 'upload-due clerk']);

  await office.stopWorkers();
  await expect.poll(() => codes(laptop)).toContain('worker-down operator');
  expect(await codes(laptop)).toEqual(
    expect.arrayContaining(['list-incomplete clerk', 'upload-due clerk']),
  );
  expect((await itemWith(laptop, 'list-incomplete')).message).toMatch(/it did not answer\.$/);
});

test('a part that cannot be worked out is an item for everyone, and the other parts still show', async () => {
  const office = await openOffice();
  await office.complete();
  await office.sql('RENAME TABLE cases TO lost');
  expect(await codes(office)).toEqual([
    'list-incomplete approver',
    'list-incomplete clerk',
    'list-incomplete operator',
    'upload-due clerk',
  ]);
  expect((await itemWith(office, 'list-incomplete')).message).toContain('the open cases');
});

test('with the ledger out of reach, the list says so instead of being empty', async () => {
  const office = await openOffice({ worker: false });
  await office.set({ 'database.url': 'mysql://nobody:x@127.0.0.1:1/ssnv' });
  expect(await codes(office)).toEqual(
    expect.arrayContaining(['server-down operator', 'list-incomplete clerk']),
  );
  expect((await office.cli('today --strict')).status).toBe(1);
});

test('an altered record is listed, whether a check or the list itself has met it', async () => {
  const office = await openOffice();
  await office.complete();
  await office.sql('UPDATE files SET records = 9');
  expect(await codes(office)).toContain('record-altered operator');
  await office.cli('audit verify');
  expect((await itemWith(office, 'record-altered')).message).toContain('The last check had');
});
