import { expect, test } from 'vitest';
import { addDays, dayIn } from '../../../domain/calendar.ts';
import { timingFrom } from '../../../domain/verification/schedule-inputs.ts';
import { dueFirings } from '../../../domain/verification/timing.ts';
import { openLedger } from '../../../store/ledger/open-ledger.ts';
import { keptSchedule, saveSchedule } from '../../../store/verification/schedules.ts';
import { TemporalSchedule } from '../../../store/verification/temporal-schedule.ts';
import { openOffice } from '../../support/fixtures.ts';
import { modelFile } from '../../support/model.ts';
import { person } from '../../support/people.ts';

const inTemporal = (office, suffix) =>
  office.temporal.client.schedule.getHandle(`${office.name}-${suffix}`);

async function warnings(office) {
  return (await office.json('today')).filter(({ code }) => /^(schedule|period)-/.test(code));
}

async function backdate(office, kind, days) {
  const ledger = await openLedger(office.home, office.settings);
  const createdAt = new Date(Date.now() - days * 86_400_000 - 60_000);
  await saveSchedule(ledger, { ...(await keptSchedule(ledger, kind))!, createdAt });
  await ledger.close();
}

test('changes are sent on any day, more than once, and share history with monthly runs', async () => {
  const office = await openOffice();
  await office.complete('2026-01');
  await office.hire([person(4)]);
  const run = await office.approve((await office.json('start changes --wait')).id);
  expect(run).toMatchObject({
    id: `changes-${dayIn(new Date(run.startedAt), 'UTC')}`,
    kind: 'changes',
    period: null,
  });
  expect(office.content(run)).toBe(modelFile([person(4)]));
  expect(office.list('outbox')).toContain(`${run.id}.txt`);
  expect(await office.json('today')).toContainEqual(
    expect.objectContaining({ code: 'upload-due', run: run.id }),
  );
  expect(await office.json('start changes --wait')).toMatchObject({
    id: `${run.id}-2`,
    state: 'completed',
    digest: null,
  });
  expect((await office.start('2026-02')).counts.selected).toBe(0);

  const emails = await office.mail(/changes-/);
  expect(emails).toHaveLength(3);
  expect((await office.email(/Nothing to send for changes/)).text).toContain('(run 2) found');
  for (const { text } of emails) {
    expect(text).toContain('The verification of changes for');
    expect(text).not.toMatch(/month/i);
  }
});

test('Temporal fires when our calendar says, at each cadence and in each zone, for six years', async () => {
  const office = await openOffice({ worker: false });
  const schedule = new TemporalSchedule(office.temporal, office.settings, 'changes');
  const from = new Date('2026-01-01T00:00:01Z');
  const to = new Date('2032-01-15T00:00:01Z');
  const seconds = (date) => ({ seconds: date.getTime() / 1000 });
  const zones = ['America/Chicago', 'America/Phoenix', 'Pacific/Guam', 'Australia/Lord_Howe'];
  for (const timeZone of zones)
    for (const request of [
      { every: 'week', day: 'sunday', time: '03:00' },
      { every: '2weeks', day: '2026-03-08', time: '03:00' },
      { every: '2weeks', day: '2026-11-01', time: '00:00' },
      { every: '2weeks', day: '2025-12-31', time: '23:59' },
      { every: 'month', day: '8' },
      { every: 'quarter', day: '28' },
    ] as const) {
      const timing = timingFrom(request, { now: to, timeZone });
      await schedule.set(timing, { paused: true });
      await expect.poll(async () => (await schedule.describe())?.timing).toEqual(timing);
      const { startTime } = await office.temporal.client.workflowService.listScheduleMatchingTimes({
        namespace: office.temporal.client.options.namespace,
        scheduleId: schedule.id,
        startTime: seconds(from),
        endTime: seconds(to),
      });
      expect(startTime.length).toBeGreaterThan(20);
      expect(
        startTime.map((time) => new Date(Number(time.seconds) * 1000)),
        JSON.stringify(timing),
      ).toEqual(dueFirings(timing, from, new Date(to.getTime() + 60_000)));
    }
});

test('a new cadence replaces the old one, and a run is named for the day on which it was due', async () => {
  const office = await openOffice({ settings: { timeZone: 'Pacific/Guam' } });
  const { id } = await office.json('schedule set');
  await backdate(office, 'changes', 20);
  expect(await office.json('schedule set changes --every week --day Thu')).toMatchObject({
    id,
    every: 'week',
    day: 'thursday',
    missed: [],
    other: null,
  });
  await expect(inTemporal(office, 'changes').describe()).rejects.toThrow(/not found/i);

  // In UTC it is still 2025.
  await inTemporal(office, 'monthly').backfill({
    start: new Date('2025-12-31T19:00Z'),
    end: new Date('2025-12-31T21:00Z'),
  });
  expect((await office.email(/Approval needed for changes-2026-01-01/)).text).toContain(
    'The verification of changes for January 1, 2026 needs approval',
  );
  expect(await office.json('runs')).toMatchObject([{ period: null, startedBy: null }]);

  expect((await office.cli('schedule set --time 07:00')).stderr).toContain('every Thursday');
  expect(await office.json('schedule trigger --wait')).toMatchObject({ kind: 'monthly' });
});

test('the two schedules are set, paused, triggered, restored and removed each by itself', async () => {
  const office = await openOffice();
  await office.json('schedule set full --every quarter');
  expect(await warnings(office)).toEqual([]);
  expect(await office.json('schedule show')).toMatchObject({ id: `${office.name}-full` });
  expect((await office.cli('schedule pause')).stderr).toContain('ssnv schedule pause full');
  expect((await office.cli('schedule pause monthly')).status).toBe(2);

  await office.json(`schedule set --every 2weeks --day ${addDays(dayIn(new Date(), 'UTC'), 3)}`);
  await office.json('schedule pause full');
  const before = await office.json('schedule show');
  expect(before).toMatchObject({ paused: false, other: { schedule: 'full', paused: true } });
  expect(await warnings(office)).toMatchObject([{ next: 'ssnv schedule resume full' }]);

  await inTemporal(office, 'monthly').delete();
  await inTemporal(office, 'full').delete();
  expect((await office.email(/the schedule was lost/)).text).toContain('biweekly schedule');
  expect((await office.email(/full export was lost/)).text).toContain('remove full');
  expect(await office.json('schedule show')).toEqual(before);

  const full = await office.json('schedule trigger full --as manager');
  expect(full).toMatchObject({ kind: 'full', startedBy: 'manager' });
  const first = await office.json('schedule trigger');
  expect(first).toMatchObject({ kind: 'changes', startedBy: 'operator' });
  expect((await office.json('schedule trigger')).id).toBe(`${first.id}-2`);

  await office.json('schedule remove full');
  expect(await office.json('schedule show')).toMatchObject({ every: '2weeks', other: null });
  expect(await warnings(office)).toEqual([]);
  await office.json('schedule remove changes');
  expect(await warnings(office)).toMatchObject([{ code: 'schedule-missing' }]);
  expect((await office.json('audit verify')).intact).toBe(true);
});

test('missed weeks share one item, and a run of changes does not make up for a full export', async () => {
  const office = await openOffice();
  await office.json('schedule set --every week');
  await office.json('schedule set full --every quarter');
  await backdate(office, 'changes', 21);
  await backdate(office, 'full', 93);
  expect((await office.json('schedule show')).missed).toHaveLength(3);
  expect(await warnings(office)).toMatchObject(
    expect.arrayContaining([
      expect.objectContaining({
        code: 'period-missed',
        message: expect.stringContaining('3 runs were missed'),
        next: 'ssnv start changes',
      }),
    ]),
  );
  await office.json('start changes --wait');
  expect(await warnings(office)).toMatchObject([
    { code: 'period-missed', next: 'ssnv start full' },
  ]);
  await office.start('full');
  expect(await warnings(office)).toEqual([]);
});
