import { readFileSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openOffice } from '../../support/fixtures.ts';
import { until } from '../../support/until.ts';

async function refusalOf(office, args) {
  const { status, stdout, stderr } = await office.cli(`${args} --yes --json`);
  expect([status, stderr]).toEqual([1, expect.stringContaining('not accepted')]);
  return JSON.parse(stdout).decision.refusal;
}

test('a refused decision says why, is recorded, and leaves the run waiting', async () => {
  const office = await openOffice();
  await office.json('keygen stranger');
  await office.json('keygen both --role approver operator');
  const { id } = await office.json('start full --wait --as both');

  expect(await refusalOf(office, `approve ${id} --as stranger`)).toBe('unknown-key');
  expect(await refusalOf(office, `approve ${id} --as operator`)).toBe('not-an-approver');
  expect(await refusalOf(office, `reject ${id} --as operator --reason no`)).toBe('not-an-approver');
  expect(await refusalOf(office, `approve ${id} --as both`)).toBe('own-run');
  expect(await refusalOf(office, `approve ${id} --as manager --digest ${'0'.repeat(64)}`)).toBe(
    'other-digest',
  );
  expect((await office.events(id)).filter((event) => event === 'decision-refused')).toHaveLength(5);
  expect(office.list('outbox')).toEqual([]);

  expect(await office.json(`approve ${id} --as manager --yes --wait`)).toMatchObject({
    state: 'completed',
    decision: { accepted: true },
  });
  expect(await refusalOf(office, `approve ${id} --as manager`)).toBe('already-decided');
});

test('without a terminal or --yes, nothing is approved', async () => {
  const office = await openOffice();
  const { id } = await office.start();
  expect(await office.cli(`approve ${id}`, { input: 'y\n' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--yes'),
  });
  expect(await office.sql('SELECT * FROM decisions')).toEqual([]);
});

test('two approvals must come from two people', async () => {
  const office = await openOffice({ settings: { 'approval.required': 2 } });
  await office.json('keygen deputy --role approver');
  const { id } = await office.start();
  expect(await office.cli(`approve ${id} --yes`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('deputy, manager'),
  });
  expect(await office.json(`approve ${id} --as manager --yes --wait`)).toMatchObject({
    state: 'awaiting-approval',
    approvedBy: ['manager'],
  });
  expect(await refusalOf(office, `approve ${id} --as manager`)).toBe('already-approved');
  expect(await office.json(`approve ${id} --as deputy --yes --wait`)).toMatchObject({
    state: 'completed',
    approvedBy: ['manager', 'deputy'],
  });
});

test('an approver whose key is replaced can approve again', async () => {
  const office = await openOffice({ settings: { 'approval.required': 2 } });
  await office.json('keygen deputy --role approver');
  const { id } = await office.start();
  await office.json(`approve ${id} --as deputy --yes`);
  rmSync(office.path('keys', 'deputy.key'));
  await office.set({ people: office.settings.people.filter(({ name }) => name !== 'deputy') });
  await office.json('keygen deputy --role approver');
  expect((await office.json(`approve ${id} --as manager --yes --wait`)).state).toBe(
    'awaiting-approval',
  );
  expect((await office.json(`approve ${id} --as deputy --yes --wait`)).state).toBe('completed');
});

test('a one-person office may approve its own run', async () => {
  const office = await openOffice({ settings: { 'approval.allowOwnRun': true } });
  const { id } = await office.json('start full --wait --as manager');
  expect((await office.approve(id)).state).toBe('completed');
});

test('a start needs a listed key', async () => {
  const office = await openOffice();
  await office.json('keygen stranger');
  expect(await office.cli('start full --as stranger')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('unknown key'),
  });
  const unsigned = await office.temporal.client.workflow.execute('fullExport', {
    workflowId: office.name,
    taskQueue: office.name,
  });
  expect(unsigned.state).toBe('refused');
  expect(await office.json('runs')).toEqual([]);
});

test('a rejection tells staff why, and removes the sealed batch', async () => {
  const office = await openOffice();
  const { id } = await office.start();
  const withSsn = await office.cli(['reject', id, '--yes', '--reason', 'Should be 531-47-1001']);
  expect([withSsn.status, withSsn.output.includes('1001')]).toEqual([1, false]);

  const reason = 'Wrong <b>names</b>\r\nBcc: x@evil.example';
  expect((await office.json(['reject', id, '--yes', '--reason', reason])).state).toBe('rejected');
  const email = await office.email(/was rejected/);
  expect(email.html).toContain('Wrong &lt;b&gt;names');
  expect(email.headers.has('bcc')).toBe(false);
  expect(await office.sql('SELECT DISTINCT kind FROM chunks ORDER BY kind')).toEqual([
    { kind: 'review' },
    { kind: 'salt' },
  ]);
  expect([office.list('outbox'), office.list('archive')]).toEqual([[], []]);
});

test('silence brings reminders, then expiry, and never a file', async () => {
  const office = await openOffice({
    settings: { 'approval.remindEvery': '1s', 'approval.expireAfter': '6s' },
  });
  const { id } = await office.json('start monthly --period 2026-01');
  await office.reaches(id, 'expired');
  await office.email(/expired without approval/);
  await until('two reminders', async () => (await office.mail(/Reminder/)).length >= 2);
  const reminded = (await office.mail(/Reminder/)).map(({ to }) => to.text);
  expect(reminded.at(-1)).toBe('manager@payroll.example, ops@payroll.example');
  expect((await office.email(/expired without/)).text).toContain('ask ops to start it');
  expect(await refusalOf(office, `approve ${id}`)).toBe('expired');
  expect(office.list('outbox')).toEqual([]);

  await office.set({ 'approval.expireAfter': '1d' });
  expect((await office.start('2026-02')).counts.written).toBe(3);
});

test("an approver's machine needs neither the data key nor the payroll table", async () => {
  const office = await openOffice();
  const laptop = await openOffice({ worker: false });
  const { id } = await office.start();
  await office.sql(`CREATE USER ${office.name}@'127.0.0.1' IDENTIFIED BY 'p'`);
  const grants = readFileSync('docs/setup.md', 'utf8').match(/^GRANT .* TO 'approver'.*/gm)!;
  for (const grant of grants.filter((each) => !each.includes('.cases ')))
    await office.sql(
      grant
        .replace('ssnv.', `${office.name}.`)
        .replace(/'approver'@'%'/, `${office.name}@'127.0.0.1'`),
    );
  const url = office.settings.database.url.replace(/\/\/.*@/, `//${office.name}:p@`);
  await laptop.set({ 'database.url': url, 'temporal.taskQueue': office.name });
  await office.set({
    people: [...office.settings.people, { ...laptop.settings.people[0], name: 'remote' }],
  });
  rmSync(laptop.settings.dataKey);

  expect((await laptop.json(`review ${id}`)).records).toHaveLength(3);
  expect(await laptop.approve(id)).toMatchObject({ state: 'completed', approvedBy: ['remote'] });
});
