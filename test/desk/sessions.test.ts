import { readdirSync, statSync, utimesSync } from 'node:fs';
import { expect, test } from 'vitest';
import { clientAddress } from '../../desk/guards/network.ts';
import { inspect, joining, openBrowser, press, sees } from '../support/browser.ts';
import { DeskClient } from '../support/desk-client.ts';
import { openOffice } from '../support/fixtures.ts';
import { csvOf, people } from '../support/people.ts';

const PROXIED = { url: 'https://payroll.example.com' };
const TWO_PROXIES = { ...PROXIED, trustedProxies: ['10.0.0.0/24', '2001:db8::9'] };

test.each([
  [{ url: 'http://localhost' }, '127.0.0.1', '192.0.2.1', '127.0.0.1'],
  [{ ...PROXIED, tls: {} }, '::ffff:192.0.2.7', '192.0.2.1', '192.0.2.7'],
  [PROXIED, '127.0.0.1', '198.51.100.1, 192.0.2.1:50123', '192.0.2.1'],
  [PROXIED, '127.0.0.1', '<b>', '127.0.0.1'],
  [PROXIED, '127.0.0.1', 'fe80::1%words', 'fe80::1'],
  [TWO_PROXIES, '127.0.0.1', '198.51.100.1, 192.0.2.1, 2001:db8::9, 10.0.0.5', '192.0.2.1'],
  [TWO_PROXIES, '192.0.2.7', '192.0.2.1, 10.0.0.5', '192.0.2.7'],
])('with %j, a call from %s for %j is from %s', (settings, peer, forwarded, address) => {
  expect(clientAddress(settings as any, peer, forwarded)).toBe(address);
});

test('only a person keeps a session alive, and the sign-in page says why it ended', async () => {
  const office = await openOffice({ desk: true });
  const { url } = office.settings.desk;
  const maria = await joining(await openBrowser(), office, 'maria', 'approver');
  const [session] = readdirSync(office.path('passes')).map((name) => office.path('passes', name));
  const idleMinutes = () => Math.round((Date.now() - statSync(session).mtimeMs) / 60_000);
  const leaveFor = (minutes) => {
    const then = new Date(Date.now() - minutes * 60_000);
    utimesSync(session, then, then);
  };

  await maria.goto(`${url}/runs`);
  leaveFor(20);
  await maria.getByRole('link', { name: 'Audit' }).click();
  await sees(maria, 'By passkey, from 127.0.0.1');
  expect(idleMinutes()).toBe(0);

  leaveFor(20);
  expect(await maria.evaluate('fetch("/runs").then(({ url }) => url)')).toBe(`${url}/runs`);
  expect(idleMinutes()).toBeGreaterThanOrEqual(20);

  // While the table is locked, the count cannot end, and its page keeps updating.
  await office.json(['employees', 'import', office.save('staff.csv', csvOf(people(4)))]);
  const blocker = await office.pool.getConnection();
  await blocker.query('LOCK TABLES chunks WRITE, employees WRITE');
  await maria.goto(`${url}/report`);
  leaveFor(20);
  await blocker.query('UNLOCK TABLES');
  blocker.release();
  await sees(maria, '4 of 4 employees');
  expect(idleMinutes()).toBeGreaterThanOrEqual(20);

  leaveFor(31);
  await maria.goto(`${url}/runs`);
  await sees(maria, 'You were signed out after 30 minutes without activity.');
  await inspect(maria, 'signed-out-when-idle');
  await press(maria, 'Sign in with a passkey');
  await maria.waitForURL(`${url}/runs`);

  await press(maria, 'Sign out');
  await sees(maria, 'No passkey on this device?');
  expect(await maria.getByRole('status').count()).toBe(0);
  expect(await office.sql("SELECT actor, detail FROM audit WHERE event = 'signed-out'")).toEqual([
    { actor: 'maria', detail: 'From 127.0.0.1' },
  ]);

  const clerk = await DeskClient.as(office, 'clerk');
  clerk.cookie += 'x';
  expect((await clerk.open('/')).html).toContain('This server does not know your sign-in.');
  await office.set({ 'desk.sessionLasts': '1ms' });
  const late = await DeskClient.as(office, 'clerk');
  expect((await late.send('POST', '/report')).html).toContain('because a sign-in lasts');
});
