import { expect, test } from 'vitest';
import { follow, inspect, joining, openBrowser, press, sees } from '../support/browser.ts';
import { DeskClient } from '../support/desk-client.ts';
import { openOffice } from '../support/fixtures.ts';

test('an operator sets, pauses and removes a schedule, and starts a run of changes', async () => {
  const office = await openOffice({ desk: true });
  const omar = await joining(await openBrowser(), office, 'omar', 'operator');
  await follow(omar, 'Set a schedule');
  await omar.getByText('Set it').first().click();
  await omar.getByLabel('How often').first().selectOption({ label: 'Every two weeks' });
  await omar.getByLabel('Day').first().fill('15');
  await press(omar, 'Save');
  await sees(omar, 'neither a day of the week nor a date');
  await inspect(omar, 'schedules-refused');
  await omar.getByLabel('Day').first().fill('Friday');
  await press(omar, 'Save');
  await sees(omar, 'every second Friday');
  await press(omar, 'Pause');
  await sees(omar, 'The biweekly schedule is paused.');
  await inspect(omar, 'schedules');
  expect(await office.json('schedule show')).toMatchObject({ every: '2weeks', paused: true });

  const clerk = await DeskClient.as(office, 'clerk');
  const { html } = await clerk.open('/schedules');
  expect(html).toContain('every second Friday');
  expect(html).not.toContain('Resume');
  expect((await clerk.submit('/schedules/changes/state', { do: 'remove' })).status).toBe(403);
  expect((await clerk.submit('/schedules/full', { every: 'week' })).status).toBe(403);

  await press(omar, 'Remove');
  await sees(omar, 'The biweekly schedule is removed');
  await omar.goto(`${office.settings.desk.url}/start`);
  await follow(omar, 'Verification of changes');
  await press(omar, 'Start');
  await press(omar, 'Sign with my passkey');
  await sees(omar, 'Waiting for approval');
  expect(await office.json('runs')).toMatchObject([{ kind: 'changes', startedBy: 'omar' }]);
});
