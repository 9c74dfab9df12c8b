// A release's own command and worker leave work of every kind unfinished, and this version carries on.
import { readFileSync, renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import { periodAt } from '../../../domain/calendar.ts';
import { joining, openBrowser, press, sees } from '../../support/browser.ts';
import { CLI } from '../../support/cli.ts';
import { openOffice } from '../../support/fixtures.ts';
import { modelFile } from '../../support/model.ts';
import { startingZeroSsn } from '../../support/nacha.ts';
import { csvOf, people, person } from '../../support/people.ts';
import { importing, sentRun, ssaResults, upload } from '../../support/ssa.ts';
import { until } from '../../support/until.ts';
import { playOtherJobs } from '../../support/whole-story.ts';
import { buildOf, RELEASED } from './released.ts';

const AWAITING_RESULTS = 'monthly-2025-03';
const AWAITING_UPLOAD = 'monthly-2025-04';
const PARKED = 'monthly-2025-05';
const STILL_BROKEN = 'zero-ssn-MO-2026-11-30';
const RENAMED = person(5, { last_name: 'Married' });

function importEmployees(office, rows) {
  return office.json(['employees', 'import', office.save('staff.csv', csvOf(rows))]);
}

function printLetter(office, id, name) {
  return office.json(`cases letter ${id} --out ${office.path(name)}`);
}

/**
 * E0001 has a letter. E0002 has one too, and then failed a re-check. So did E0003, who then got a
 * second letter. Nothing has been done about E0004.
 */
async function leaveCases(office) {
  await importEmployees(office, people(5));
  const codes = { E0001: '5', E0002: '5', E0003: '5', E0004: '1' };
  await office.json(importing(office, (await sentRun(office, '2025-01', 1, codes)).results));
  for (const id of ['E0001', 'E0002', 'E0003']) await printLetter(office, id, `${id}.pdf`);
  for (const id of ['E0002', 'E0003']) await office.json(`cases recheck ${id}`);
  await office.json(importing(office, (await sentRun(office, '2025-02', 2, codes)).results));
  await printLetter(office, 'E0003', 'second.pdf');
}

async function leaveFollowUps(office) {
  await importEmployees(office, [person(6)]);
  await office.complete('2025-03');
  await office.json(`submitted ${AWAITING_RESULTS} --confirmation ${upload(3)}`);
  await importEmployees(office, [person(7)]);
  await office.complete('2025-04');
}

/** The outbox is back before the upgrade, though nobody retries its run. The drop box stays away. */
async function leaveParkedRuns(office) {
  await importEmployees(office, [person(8)]);
  await office.start('2025-05');
  for (const name of ['outbox', 'dropbox'])
    renameSync(office.path(name), office.path(`${name}-away`));
  await office.cli(`approve ${PARKED} --yes --wait`);
  await office.cli(
    startingZeroSsn(office, [{ entries: [{ id: 'E0001', cents: 1, account: '000000000' }] }]),
  );
  for (const id of [PARKED, STILL_BROKEN]) await office.reaches(id, 'needs-attention');
  renameSync(office.path('outbox-away'), office.path('outbox'));
}

/** Payroll changes after the selection, so a file that was selected again would differ. */
async function leaveWaitingRun(office) {
  const run = await office.start('full');
  expect(run.state).toBe('awaiting-approval');
  await importEmployees(office, [RENAMED]);
  return run;
}

async function upgrade(office) {
  await office.stopWorkers('SIGTERM');
  const olderCommand = office.command;
  office.command = CLI;
  await office.startWorker();
  return olderCommand;
}

/** What needs doing, as "code run", without repeats for a second role. */
async function today(office) {
  const items = await office.json('today');
  return [...new Set(items.map(({ code, run }) => `${code} ${run ?? ''}`.trim()))].toSorted();
}

async function approveWithPasskey(page, office, id) {
  await page.goto(office.settings.desk.url);
  await press(page, 'Sign out');
  await press(page, 'Sign in with a passkey');
  await sees(page, 'For you');
  await page.goto(`${office.settings.desk.url}/runs/${id}`);
  await press(page, 'Approve');
  await sees(page, 'Confirm with your passkey');
  await page.waitForLoadState();
  await page.keyboard.press('Enter');
}

function eventsOf(office) {
  return Promise.all(
    ['E0001', 'E0002', 'E0003', 'E0004'].map(
      async (id) => (await office.json(`cases show ${id}`)).events,
    ),
  );
}

test.each(RELEASED)('this version carries on where $version stopped', async (release) => {
  const office = await openOffice({
    olderBuild: buildOf(release),
    desk: release.hasDesk,
    employees: [],
  });
  expect((await office.text('--version')).trim()).toBe(release.version);
  const maria =
    release.hasDesk && (await joining(await openBrowser(), office, 'maria', 'approver'));
  await leaveCases(office);
  await leaveFollowUps(office);
  await leaveParkedRuns(office);
  const waiting = await leaveWaitingRun(office);
  // Its day is two weeks away, so that only this test makes it fire.
  const day = ((new Date().getUTCDate() + 13) % 28) + 1;
  const schedule = await office.json(`schedule set --day ${day} --time 07:30`);
  const caseEvents = await eventsOf(office);

  const upgradedAt = Date.now();
  const olderCommand = await upgrade(office);

  // One parked run heals with nobody's help. The other tries, and parks again with a time for its next try.
  await office.reaches(PARKED, 'completed');
  expect(office.content(await office.json(`status ${PARKED}`))).toBe(modelFile([person(8)]));
  await until(
    'a next try',
    async () => (await office.json(`status ${STILL_BROKEN}`)).failure.nextTryAt,
  );
  await until('the schedule', async () => (await office.sql('SELECT 1 FROM schedules')).length);
  expect(await today(office)).toEqual([
    `approval-due ${waiting.id}`,
    'cases-due',
    'folder-unavailable',
    `results-due ${AWAITING_RESULTS}`,
    `run-parked ${STILL_BROKEN}`,
    `upload-due ${AWAITING_UPLOAD}`,
    `upload-due ${PARKED}`,
  ]);
  renameSync(office.path('dropbox-away'), office.path('dropbox'));
  expect((await office.json(`retry ${STILL_BROKEN} --wait`)).state).toBe('completed');
  expect(office.list('dropbox')).toHaveLength(1);

  // The cases keep every event, and the date of the last letter.
  expect(await eventsOf(office)).toMatchObject(caseEvents);
  expect(await office.json('cases list')).toMatchObject([
    { employeeId: 'E0001', stage: 'letter-printed', failedAgain: false },
    { employeeId: 'E0002', stage: 'new', failedAgain: true },
    { employeeId: 'E0003', stage: 'letter-printed', failedAgain: false },
    { employeeId: 'E0004', stage: 'new', failedAgain: false },
  ]);
  const letterDates = await office.sql('SELECT letter_at AS at FROM cases ORDER BY open_for');
  for (const [index, events] of caseEvents.slice(0, 3).entries()) {
    // 0.2.0 reads the clock once for the event, and again for the case.
    const kept = Date.parse(`${letterDates[index].at}Z`);
    const lastLetter = events.findLast(({ event }) => event === 'letter');
    expect(kept).toBeGreaterThanOrEqual(Date.parse(lastLetter.at));
    expect(kept).toBeLessThan(upgradedAt);
  }
  expect(letterDates[3].at).toBe(null);

  // The waiting run writes what was frozen.
  if (maria) await approveWithPasskey(maria, office, waiting.id);
  else await office.approve(waiting.id);
  await office.reaches(waiting.id, 'completed');
  const approved = await office.json(`status ${waiting.id}`);
  expect(approved).toMatchObject({
    digest: waiting.digest,
    approvedBy: [maria ? 'maria' : 'manager'],
  });
  expect(office.content(approved)).toBe(modelFile(people(8)));

  // The release's own follow-ups take their uploads and results, and end.
  const toUpload = await office.json(`status ${AWAITING_UPLOAD}`);
  expect(office.content(toUpload)).toBe(modelFile([person(7)]));
  await office.json(`submitted ${AWAITING_UPLOAD} --confirmation ${upload(4)}`);
  for (const [id, number, employee] of [
    [AWAITING_RESULTS, 3, person(6)],
    [AWAITING_UPLOAD, 4, person(7)],
  ]) {
    const results = ssaResults(modelFile([employee]), upload(number));
    expect((await office.json(importing(office, results))).run).toBe(id);
    await office.workflow(`${(await office.run(id)).workflow_id}-follow-up`).result();
  }

  // The schedule is as it was, and its run has only the change since the full export.
  expect(await office.json('schedule show')).toMatchObject(schedule);
  const scheduled = await office.json('schedule trigger --wait');
  expect(scheduled.period).toBe(periodAt(new Date(), 'UTC'));
  expect(office.content(await office.approve(scheduled.id))).toBe(modelFile([RENAMED]));

  expect(await today(office)).toEqual([
    'cases-due',
    `upload-due ${waiting.id}`,
    `upload-due ${PARKED}`,
    `upload-due ${scheduled.id}`,
  ]);
  // Seven submissions, four files of results and the zero-SSN report.
  expect((await office.json('archive verify')).files).toHaveLength(12);
  expect(await office.json('audit verify')).toMatchObject({ intact: true, findings: [] });

  office.command = olderCommand;
  expect(await office.cli('runs')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('newer'),
  });
});

test.each(RELEASED.filter(({ version }) => version !== '0.1.0'))(
  'a raise and Forms 1042-S that wait under $version come out as they would have',
  async (release) => {
    const [upgraded, unchanged] = await Promise.all(
      [1, 2].map(async () => {
        const office = await openOffice({ olderBuild: buildOf(release), employees: [] });
        await playOtherJobs(office);
        return office;
      }),
    );
    await upgrade(upgraded);

    for (const id of ['raise-tx', '1042s-2025-2']) {
      expect(await upgraded.text(`review ${id}`)).not.toMatch(/undefined|NaN/);
      const [now, before] = await Promise.all([upgraded.approve(id), unchanged.approve(id)]);
      expect(now.files).toHaveLength(before.files.length);
      // The XML and the PDFs have the time at which they were made.
      expect(tablesOf(now)).toEqual(tablesOf(before));
      expect(tablesOf(now)).not.toEqual([]);
    }
    await upgraded.json('archive verify');
    expect(await upgraded.json('audit verify')).toMatchObject({ intact: true, findings: [] });
  },
);

function tablesOf({ files }) {
  return files
    .filter(({ path }) => /\.[ct]sv$/.test(path))
    .map(({ path }) => readFileSync(path, 'utf8'));
}
