import { inspect } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { sendOnce } from '../../activities/send-mail.ts';
import { HomeConnections } from '../../office/home-connections.ts';
import { openOffice } from '../support/fixtures.ts';
import { MAILBOX, refusal, startTokenServer } from '../support/mail-servers.ts';
import { historiesOf } from '../support/whole-story.ts';

const id = 'monthly-2026-01';

test('a run parks on a wrong client secret, then mails by OAuth2, and no secret is left anywhere', async () => {
  const tokens = await startTokenServer();
  const outdated = 'an-outdated-Sesame';
  const office = await openOffice({
    ownProcesses: true,
    settings: { 'mail.oauth': { ...tokens.oauth, clientSecret: outdated } },
  });
  await office.stopMail();
  await office.startMail(tokens.smtp);
  const refused = 'invalid_client: AADSTS7000215: Invalid client secret [hidden]';
  expect((await office.cli('doctor')).stdout).toContain(refused);
  expect((await office.cli('start monthly --period 2026-01 --wait')).stdout).toContain(
    'AADSTS7000215',
  );

  await office.set({ 'mail.oauth': { ...tokens.oauth, user: 'other@payroll.example' } });
  expect((await office.cli(`retry ${id} --wait`)).stdout).toContain('535 5.7.3');

  await office.set({ 'mail.oauth': tokens.oauth });
  expect(await office.text('doctor')).toContain(`logged in as ${MAILBOX} with OAuth2`);
  await office.json(`retry ${id} --wait`);
  expect(await office.approve(id)).toMatchObject({ state: 'completed' });
  expect(await office.mail(/File ready/)).toHaveLength(1);

  const everything = inspect(
    [
      JSON.parse(JSON.stringify(await historiesOf(office)), (key, value) =>
        key === 'data' && typeof value === 'string' ? atob(value) : value,
      ),
      office.workers.map(({ seen }) => seen),
      office.printed,
      (await office.mail()).map(({ text, html }) => [text, html]),
      await office.sql('SELECT detail FROM audit'),
    ],
    { depth: null, maxArrayLength: null, maxStringLength: null },
  );
  expect(everything).toContain(refused);
  const secrets = [outdated, tokens.oauth.clientSecret, ...tokens.issued];
  expect(secrets.filter((secret) => everything.includes(secret))).toEqual([]);
});

test("a refused non-ASCII address is logged as refused, and ops get the server's reply", async () => {
  const refused = 'lohn@müller.example';
  const accepted = 'josé@payroll.example';
  const office = await openOffice({ settings: { 'mail.to.staff': [refused, accepted] } });
  await office.stopMail();
  await office.startMail({
    onRcptTo: ({ address }, _session, done) =>
      done(
        address.startsWith('lohn@') ? refusal(550, '5.1.10 <b>Unknown</b> 531-47-1001') : undefined,
      ),
  });
  const reply = `${refused}: "550 5.1.10 <b>Unknown</b> •••-••-••••"`;
  expect((await office.cli('doctor')).stdout).toContain(reply);

  expect((await office.complete('2026-01')).alerts).toEqual([
    `The mail server refused email for ${refused}.`,
  ]);
  expect(
    await office.sql(
      'SELECT DISTINCT recipient, refused FROM mail_log WHERE recipient IN (?) ORDER BY 1',
      [[refused, accepted]],
    ),
  ).toMatchObject([
    { recipient: accepted, refused: 0 },
    { recipient: refused, refused: 1 },
  ]);
  const notice = await office.email(/address was refused/);
  expect(notice.text.replace(/\s+/g, ' ')).toContain(reply);
  expect(notice.html).not.toContain('<b>Unknown');
});

test('an email that several activities send at once goes out once', async () => {
  const office = await openOffice();
  const connections = new HomeConnections(office.home);
  onTestFinished(() => connections.close());
  const services: any = { settings: connections.settings, ledger: await connections.ledger() };
  const occasion = { runId: null, workflowId: office.name, name: 'file-stuck' };
  const email: any = { to: ['ops'], subject: 'A file is stuck', body: [] };

  await Promise.all([1, 2, 3].map(() => sendOnce(services, occasion, email)));

  expect(await office.mail(/A file is stuck/)).toHaveLength(1);
});
