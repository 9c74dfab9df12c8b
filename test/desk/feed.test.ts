import { expect, test } from 'vitest';
import { follow, inspect, joining, openBrowser, press, sees } from '../support/browser.ts';
import { DeskClient } from '../support/desk-client.ts';
import { openFeedOffice } from '../support/feed.ts';
import { people } from '../support/people.ts';

test('a clerk previews and accepts a held file, and skips a refused one', async () => {
  const { office, drop, look, stored } = await openFeedOffice({}, { desk: true });
  drop('monday.csv', people(30), 4);
  drop(
    'tuesday.csv',
    people(12).map((row) => ({ ...row, last_name: 'Other' })),
    3,
  );
  await look();
  const carla = await joining(await openBrowser(), office, 'carla', 'clerk');
  await sees(carla, 'Accept or skip tuesday.csv');
  await inspect(carla, 'feed-today');
  await follow(carla, 'Feed');
  await sees(carla, 'the last export had 30');
  drop('<b>wednesday.csv', 'employee_id,name\n1,Ann\n', 2);
  await press(carla, 'Look for new files');
  await sees(carla, '<b>wednesday.csv is refused');
  await inspect(carla, 'feed');

  const manager = await DeskClient.as(office, 'manager');
  expect((await manager.open('/feed')).html).not.toContain('Accept and import it');
  expect((await manager.submit('/feed/2/accept', {})).status).toBe(403);

  await press(carla, 'Accept and import it');
  await sees(carla, 'tuesday.csv: imported (0 added, 12 changed)');
  await press(carla, 'Skip it');
  await sees(carla, 'Skipped by carla');
  expect((await stored()).filter((name) => name === 'Other')).toHaveLength(12);
});
