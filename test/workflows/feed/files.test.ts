import { appendFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openFeedOffice } from '../../support/feed.ts';
import { csvOf, people, person } from '../../support/people.ts';

const named = (last_name) => [person(1, { last_name })];
const CUT_OFF = csvOf(people(3)).slice(0, -25);

test('a file is arriving until it has stood still, and temporary names are ignored', async () => {
  const { office, folder, drop, look, stored } = await openFeedOffice({
    settleFor: '1h',
    match: '*staff*',
  });
  for (const name of ['staff.csv.part', 'staff.filepart', 'staff.TMP', '.staff.csv', 'other.csv'])
    drop(name, named('Wrong'), 5);
  const whole = csvOf(people(3));
  writeFileSync(join(folder, 'staff.csv'), whole.slice(0, 100));
  expect(await look()).toEqual(['staff.csv arriving']);
  // A sender whose clock is behind gives the growing file an old time.
  drop('staff.csv', whole.slice(0, 150), 5);
  expect(await look()).toEqual(['staff.csv arriving']);
  appendFileSync(join(folder, 'staff.csv'), whole.slice(150));
  expect(await look()).toEqual(['staff.csv arriving']);
  expect(await stored()).toEqual([]);

  await office.set({ 'feed.settleFor': '1ms' });
  expect(await look()).toEqual(['staff.csv imported']);
  expect(await stored()).toEqual(['Leeb', 'Leec', 'Leed']);
  expect(await office.text('feed run')).toContain('The feed has no new file.');
});

test('a file that grows after it was listed is not imported in part', async () => {
  const { office, folder, drop, look, stored } = await openFeedOffice({ settleFor: '1h' });
  drop('staff.csv', people(2), 5);
  const blocker = await office.pool.getConnection();
  await blocker.query('LOCK TABLES feed_files WRITE');
  const looking = look();
  // The worker lists the folder, and then waits for this table.
  await expect
    .poll(
      async () =>
        (await office.sql('SHOW FULL PROCESSLIST')).some(
          ({ db, Info }) => db === office.name && /FROM feed_files/.test(Info ?? ''),
        ),
      { timeout: 20_000 },
    )
    .toBe(true);
  appendFileSync(join(folder, 'staff.csv'), `${csvOf([person(3)]).split('\n')[1]}\n`);
  await blocker.query('UNLOCK TABLES');
  blocker.release();
  expect(await looking).toEqual(['staff.csv arriving']);
  expect(await stored()).toEqual([]);
});

test('new files go in oldest first, and new content is found under an old name, size and time', async () => {
  const { office, drop, look, stored } = await openFeedOffice();
  drop('z.csv', named('Aaa'), 9);
  drop('a.csv', named('Bbb'), 8);
  expect(await look()).toEqual(['z.csv imported', 'a.csv imported']);
  expect(await stored()).toEqual(['Bbb']);
  drop('a.csv', named('Ccc'), 8);
  expect(await look()).toEqual(['a.csv imported']);
  drop('a.csv', named('Aaa'), 7);
  expect([await look(), await stored()]).toEqual([['a.csv imported'], ['Aaa']]);
  const entries = await office.sql(
    "SELECT actor, detail FROM audit WHERE event = 'employees-imported'",
  );
  expect(entries).toHaveLength(4);
  expect(entries[0]).toEqual({
    actor: '(ssnv)',
    detail: expect.stringContaining('z.csv: 1 added'),
  });
  expect((await office.json('audit verify')).findings).toEqual([]);
  expect((await office.start('full')).alerts).toEqual([
    expect.stringContaining('exact copy of the earlier z.csv, and changes 1 employee back'),
  ]);
});

test("the data is as old as the newest file's own time, and the same content makes it fresh", async () => {
  const { office, drop, look, listed } = await openFeedOffice();
  const madeAt = drop('staff.csv', people(3), 4 * 24);
  await look();
  expect((await office.json('feed status')).payrollAsOf).toBe(madeAt.toISOString());
  expect(await listed()).toEqual(['payroll-stale clerk', 'payroll-stale operator']);
  drop('staff.csv', people(3), 2 * 24);
  expect([await look(), await listed()]).toEqual([['staff.csv unchanged'], []]);
});

test('a look does not report an earlier refusal that it has just cleared', async () => {
  const { drop, look } = await openFeedOffice();
  drop('monday.csv', CUT_OFF, 26);
  expect(await look()).toEqual(['monday.csv refused']);
  drop('tuesday.csv', people(3), 2);
  expect(await look()).toEqual(['tuesday.csv imported']);
});

test('an older file that turns up late is held, and stays out once it is skipped', async () => {
  const { office, drop, look, listed, stored } = await openFeedOffice();
  drop('tuesday.csv', named('New'), 2);
  await look();
  drop('monday.csv', named('Old'), 26);
  expect([await look(), await listed()]).toEqual([['monday.csv held'], ['feed-held clerk']]);
  expect(await office.text('feed status')).toMatch(/older than a file that was already\s+taken/);
  expect(await office.json('feed skip monday.csv')).toMatchObject({ outcome: 'skipped' });
  expect([await look(), await listed(), await stored()]).toEqual([[], [], ['New']]);
});

test.each([
  ['cut off', CUT_OFF, /cut off/],
  [
    'masked',
    csvOf(people(3).map((row) => ({ ...row, ssn: `XXX-XX-${row.ssn.slice(5)}` }))),
    /mask/,
  ],
  ['under new headings', csvOf(people(3)).replace('ssn', 'Code 7'), /ssn/i],
  ['empty', '', /empty/],
])('a file that is %s is refused until a good export follows', async (_kind, content, cause) => {
  const { office, drop, look, listed, stored } = await openFeedOffice();
  drop('1.csv', named('Good'), 3);
  drop('2.csv', content, 2);
  expect(await look()).toEqual(['1.csv imported', '2.csv refused']);
  expect(await listed()).toEqual(['feed-failed clerk', 'feed-failed operator']);
  expect(await office.text('today --role clerk')).toMatch(cause);
  expect(await stored()).toEqual(['Good']);
  expect((await office.cli('feed accept 2.csv')).stderr).toContain('cannot be accepted');
  drop('3.csv', people(2), 1);
  expect(await look()).toContain('3.csv imported');
  expect([await look(), await listed()]).toEqual([[], []]);
});

test('in a feed of changes, later files wait, and a corrected file keeps its place', async () => {
  const { office, folder, drop, look, stored } = await openFeedOffice({ holds: 'changes' });
  drop('1.csv', CUT_OFF, 9);
  drop('2.csv', named('Second'), 8);
  expect([await look(), await stored()]).toEqual([['1.csv refused', '2.csv held'], []]);
  drop('1.csv', named('First'), 7);
  expect([await look(), await stored()]).toEqual([
    ['1.csv imported', '2.csv imported'],
    ['Second'],
  ]);

  drop('3.csv', CUT_OFF, 6);
  drop('4.csv', named('Fourth'), 5);
  await look();
  rmSync(join(folder, '3.csv'));
  expect(await look()).toEqual(['3.csv refused', '4.csv held']);
  expect(await office.text('feed skip 3.csv')).toContain('4.csv: imported');
  expect(await stored()).toEqual(['Fourth']);
});

const FIFTY = people(50);
test.each([
  ['is a fifth smaller', FIFTY.slice(0, 40), /40 employees, and the last export had 50/],
  [
    'changes over a fifth of names',
    FIFTY.map((row, at) => (at < 11 ? { ...row, last_name: 'Other' } : row)),
    /another name or SSN for 11 of 50/,
  ],
  [
    'has lost over a fifth of SSNs',
    FIFTY.map((row, at) => (at < 11 ? { ...row, ssn: '' } : row)),
    /another name or SSN for 11 of 50/,
  ],
  [
    'has another ID column',
    FIFTY.map((row) => ({ ...row, employee_id: `F${row.employee_id}` })),
    /adds 50 employees whose SSNs/,
  ],
])('an export that %s is held until a clerk accepts it', async (_kind, rows, reason) => {
  const { office, drop, look, listed, stored } = await openFeedOffice();
  drop('1.csv', FIFTY, 3);
  await look();
  const before = await stored();
  drop('2.csv', rows, 2);
  expect([await look(), await listed(), await stored()]).toEqual([
    ['2.csv held'],
    ['feed-held clerk'],
    before,
  ]);
  const [held] = (await office.json('feed status')).open;
  expect(held.reason).toMatch(reason);

  const { added, changed, unchanged } = held;
  expect(await office.json('feed accept 2.csv --as clerk')).toMatchObject({
    added,
    changed,
    unchanged,
  });
  expect([await listed(), (await stored()).length]).toEqual([[], 50 + added]);
  expect(await stored('ssn')).not.toContain(null);
  expect(await office.sql("SELECT actor FROM audit WHERE event = 'feed-accepted'")).toEqual([
    { actor: 'clerk' },
  ]);
});

test('smaller changes are not held, and neither is a file of changes for being small', async () => {
  const { office, drop, look } = await openFeedOffice();
  drop('1.csv', people(100), 5);
  drop('2.csv', people(81), 4);
  expect(await look()).toEqual(['1.csv imported', '2.csv unchanged']);
  await office.set({ 'feed.holds': 'changes' });
  drop(
    '3.csv',
    people(20).map((row) => ({ ...row, last_name: 'Other' })),
    3,
  );
  expect(await look()).toEqual(['3.csv imported']);

  const small = await openFeedOffice();
  small.drop('1.csv', people(9), 5);
  small.drop('2.csv', named('Alone'), 4);
  expect(await small.look()).toEqual(['1.csv imported', '2.csv imported']);
});

test("the feed's import can be undone, which ages the data again", async () => {
  const { office, drop, look, stored } = await openFeedOffice();
  const madeAt = drop('1.csv', named('Right'), 9);
  drop('2.csv', named('Wrong'), 1);
  await look();
  await office.json('employees undo --yes');
  expect([await look(), await stored()]).toEqual([[], ['Right']]);
  expect((await office.json('feed status')).payrollAsOf).toBe(madeAt.toISOString());
});

test('a held file that was swapped after its preview is not accepted', async () => {
  const { office, drop, look, stored } = await openFeedOffice();
  drop('new.csv', named('New'), 1);
  await look();
  drop('old.csv', named('Old'), 9);
  await look();
  drop('old.csv', named('Bad'), 9);
  expect((await office.cli('feed accept old.csv')).stderr).toContain('changed or removed');
  expect(await stored()).toEqual(['New']);
});

test('files are deleted only if the settings say so, and only once they are imported', async () => {
  const { office, folder, drop, look } = await openFeedOffice();
  drop('1.csv', people(3), 3);
  drop('2.csv', CUT_OFF, 2);
  await look();
  expect(readdirSync(folder)).toEqual(['1.csv', '2.csv']);
  await office.set({ 'feed.deleteAfterImport': true });
  await look();
  expect(readdirSync(folder)).toEqual(['2.csv']);
});

test('files whose names differ only in nine masked digits are each taken once', async () => {
  const { drop, look, stored } = await openFeedOffice();
  drop('job_400000001.csv', [person(1)]);
  drop('job_400000002.csv', [person(2)]);
  const taken = await look();
  expect(taken).toEqual([
    expect.stringMatching(/^job_•{9}.* imported$/),
    expect.stringMatching(/ 2 imported$/),
  ]);
  expect([await look(), await stored()]).toEqual([[], ['Leeb', 'Leec']]);
});
