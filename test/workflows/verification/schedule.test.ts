import { expect, test } from 'vitest';
import { periodAt, wallClock } from '../../../domain/calendar.ts';
import { openOffice } from '../../support/fixtures.ts';

const timeZone = 'Pacific/Guam';

function fireAt(office, instant) {
  const time = new Date(instant).getTime();
  const schedule = office.temporal.client.schedule.getHandle(`${office.name}-monthly`);
  return schedule.backfill({ start: new Date(time - 60_000), end: new Date(time + 60_000) });
}

test("the schedule fires on the 1st at 06:00 in the office's zone, and can be changed and paused", async () => {
  const office = await openOffice({ settings: { timeZone }, worker: false });
  expect(await office.cli('schedule show')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('ssnv schedule set'),
  });
  const { nextRuns, missed } = await office.json('schedule set');
  expect([
    nextRuns.map((instant) => wallClock(new Date(instant), timeZone).slice(8)),
    missed,
  ]).toEqual([Array(3).fill('01 06:00'), []]);

  expect(await office.json('schedule pause')).toMatchObject({ paused: true, nextRuns: [] });
  expect(await office.json('schedule set --day 3 --time 7:30')).toMatchObject({
    paused: true,
    day: 3,
    time: '07:30',
    timeZone,
  });
  expect((await office.json('schedule resume')).paused).toBe(false);
  for (const options of ['--day 31', '--time 02:30', '--time noon'])
    expect((await office.cli(`schedule set ${options}`)).status).toBe(2);
});

test("a waiting run does not swallow the next month's, and each takes its period from the scheduled time", async () => {
  const office = await openOffice({ settings: { timeZone } });
  await office.json('schedule set');
  await fireAt(office, '2026-01-31T20:00:00Z');
  await office.reaches('monthly-2026-01', 'awaiting-approval');
  await office.change('E0001', { last_name: 'Married' });
  await fireAt(office, '2026-02-28T20:00:00Z');
  await office.reaches('monthly-2026-02', 'awaiting-approval');

  expect((await office.email(/Approval needed for monthly-2026-02/)).text).toContain(
    '2 employees were left out',
  );
  expect(await office.approve('monthly-2026-02')).toMatchObject({
    state: 'completed',
    startedBy: null,
  });
});

test('firing for a period that has its run starts nothing, and says so', async () => {
  const office = await openOffice({ settings: { timeZone } });
  await office.complete('2026-01');
  await office.json('schedule set');
  await fireAt(office, '2026-01-31T20:00:00Z');
  expect((await office.email(/did not start/)).text).toContain('2026-01 is already completed');
  expect(await office.json('runs')).toHaveLength(1);
});

test('whoever triggers the schedule has started that run', async () => {
  const office = await openOffice();
  await office.json('schedule set');
  const run = await office.json('schedule trigger --wait --as manager');
  expect(run).toMatchObject({
    state: 'awaiting-approval',
    period: periodAt(new Date(), 'UTC'),
    startedBy: 'manager',
  });
  expect((await office.cli(`approve ${run.id} --yes`)).stderr).toContain('own run');
  expect((await office.cli('schedule trigger')).stderr).toContain('already has a run');
});
