import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { follow, inspect, joining, openBrowser, press, sees } from '../support/browser.ts';
import { addAuthenticator } from '../support/chromium.ts';
import { DeskClient, linkToken } from '../support/desk-client.ts';
import { openOffice } from '../support/fixtures.ts';

/** Has the page's passkey answer its challenge, without sending the answer. */
async function assertionOn(page) {
  await page.locator('form[data-options]').waitFor();
  await page.waitForLoadState();
  return page.evaluate(
    `SimpleWebAuthnBrowser.startAuthentication({ optionsJSON: JSON.parse(document.querySelector('[data-options]').dataset.options) }).then(JSON.stringify)`,
  );
}

async function clientOf(office, page) {
  const [{ name, value }] = await page.context().cookies();
  return Object.assign(new DeskClient(office), { cookie: `${name}=${value}` });
}

async function officeWithMaria() {
  const office = await openOffice({ desk: true });
  const browser = await openBrowser();
  const maria = await joining(browser, office, 'maria', 'approver');
  return {
    office,
    browser,
    maria,
    client: await clientOf(office, maria),
    url: office.settings.desk.url,
  };
}

test('an assertion counts only for the run, digest, verdict and request that it was made for', async () => {
  const { office, maria, client, url } = await officeWithMaria();
  await office.set({ 'approval.required': 2 });
  const run = await office.start('2026-01');
  const other = await office.start('full');
  const asking = async (id, verdict, digest) =>
    (await client.submit(`/runs/${id}/${verdict}`, { digest, reason: 'No' })).path;
  const signedFor = async (...decision: [string, string, string]) => {
    await maria.goto(url + (await asking(...decision)));
    return assertionOn(maria);
  };
  const approvingWith = async (passkey) =>
    (await client.submit(`${await asking(run.id, 'approve', run.digest)}?question=1`, { passkey }))
      .html;

  expect(await approvingWith('')).toContain('gave no answer');
  const misfits = [
    await signedFor(other.id, 'approve', other.digest),
    await signedFor(run.id, 'approve', run.digest),
    await signedFor(run.id, 'reject', run.digest),
  ];
  for (const assertion of misfits)
    expect(await approvingWith(assertion)).toContain('its signature does not match');
  const refusalOf = async (digest) =>
    (await client.submit(`/runs/${run.id}/approve`, { digest })).html;
  expect(await refusalOf('f'.repeat(64))).toContain('for another digest');
  expect((await office.json(`status ${run.id}`)).approvedBy).toEqual([]);

  const stillOpen = await asking(run.id, 'approve', run.digest);
  const sound = await signedFor(run.id, 'approve', run.digest);
  expect(
    (await client.submit(`${new URL(maria.url()).pathname}?question=1`, { passkey: sound })).html,
  ).toContain('Your approval is recorded');
  expect((await client.submit(`${stillOpen}?question=1`, { passkey: sound })).html).toContain(
    'its signature does not match',
  );
  expect(await refusalOf(run.digest)).toContain('the signer has already decided');
  expect(await office.json(`status ${run.id}`)).toMatchObject({
    state: 'awaiting-approval',
    approvedBy: ['maria'],
  });
  expect((await office.json(`approve ${run.id} --yes --wait`)).approvedBy).toEqual([
    'maria',
    'manager',
  ]);
});

test('a sign-in cannot be replayed, and a replaced or removed passkey opens nothing', async () => {
  const { office, browser, maria, client, url } = await officeWithMaria();
  const signingIn = async (passkey) =>
    await new DeskClient(office).send('POST', '/sign-in?next=//elsewhere.example', {
      fields: { passkey },
    });
  await maria.goto(`${url}/sign-in`);
  const assertion = await assertionOn(maria);
  expect((await signingIn(assertion)).headers).toMatchObject({
    location: '/',
    'set-cookie': [expect.any(String)],
  });
  expect((await signingIn(assertion)).headers['set-cookie']).toBeUndefined();

  const run = await office.start('full');
  const question = await client.submit(`/runs/${run.id}/approve`, { digest: run.digest });
  await maria.goto(url + question.path);
  const decision = await assertionOn(maria);
  await office.json('people remove maria');
  expect((await client.submit(question.path, { passkey: decision })).status).toBe(401);
  await maria.goto(url);
  await press(maria, 'Sign in with a passkey');
  await sees(maria, 'That passkey is not known here');
  expect((await office.json(`status ${run.id}`)).approvedBy).toEqual([]);

  const lost = await joining(browser, office, 'dana', 'approver');
  await office.json('people invite dana --replace');
  await lost.reload();
  await press(lost, 'Sign in with a passkey');
  await sees(lost, 'That passkey is not known here');
});

test('whoever starts a run cannot approve it, at the desk or from a terminal', async () => {
  const office = await openOffice({ desk: true });
  const page = await joining(await openBrowser(), office, 'manager', 'approver');
  const client = await clientOf(office, page);
  const approvingAtDesk = async ({ id, digest }) => {
    expect((await client.submit(`/runs/${id}/approve`, { digest })).html).toContain(
      'nobody may approve their own run',
    );
    expect(await office.sql('SELECT 1 FROM decisions')).toEqual([]);
  };
  await approvingAtDesk(await office.json('start monthly --period 2026-01 --wait --as manager'));

  await follow(page, 'Runs');
  await follow(page, 'Start a run');
  await follow(page, 'Full export');
  await press(page, 'Start');
  await press(page, 'Sign with my passkey');
  await sees(page, 'You started this run');
  const [own] = await office.json('runs');
  await approvingAtDesk(own);
  expect((await office.cli(`approve ${own.id} --yes --as manager`)).output).toContain(
    'nobody may approve their own run',
  );
  expect(office.list('outbox')).toEqual([]);
});

test("a link's secret is in no address that the browser sends, with or without script", async () => {
  const office = await openOffice({ desk: true });
  const browser = await openBrowser();
  const sent: string[] = [];
  const secrets: string[] = [];
  const opening = async (command, options = {}) => {
    const page = await browser.newPage(options);
    page.on('request', (request) =>
      sent.push(request.url().split('#')[0], request.headers().referer),
    );
    const { url } = await office.json(command);
    secrets.push(url.slice(-43));
    await addAuthenticator(page);
    await page.goto(url);
    return { page, url };
  };

  const { page: invited } = await opening('people invite clerk');
  await press(invited, 'Make my passkey');
  await sees(invited, 'For you');

  const { page, url } = await opening('desk link --as clerk');
  await sees(page, 'This link works once');
  await inspect(page, 'link-sign-in');
  await press(page, 'Sign in as clerk');
  await sees(page, 'For you');
  await page.goto(url.split('#')[0]);
  await inspect(page, 'link');
  await page.goto(url);
  await sees(page, 'has been used, or has expired');

  const plain = await opening('desk link --as manager', { javaScriptEnabled: false });
  await plain.page.getByLabel('Your link').fill(plain.url);
  await press(plain.page, 'Continue');
  await press(plain.page, 'Sign in as manager');
  await sees(plain.page, 'For you');
  for (const secret of secrets) expect(sent.join()).not.toContain(secret);
});

test('a user handle does not follow from the name, and links and passkeys from 0.2.0 work', async () => {
  const office = await openOffice({ desk: true });
  const { url } = office.settings.desk;
  const page = await (await openBrowser()).newPage();
  const device = await addAuthenticator(page);
  const handleAt = async (token) => {
    await page.goto(`${url}/enroll/${token}`);
    return JSON.parse((await page.locator('form').getAttribute('data-options'))!).user.id;
  };
  const first = await handleAt(await linkToken(office, 'people invite clerk'));
  const token = await linkToken(office, 'people invite clerk');
  const second = await handleAt(token);
  expect(second).not.toBe(first);
  expect(await handleAt(token)).toBe(second);
  await press(page, 'Make my passkey');
  await press(page, 'Sign out');

  const [credential] = (await device('WebAuthn.getCredentials')).credentials;
  const userHandle = createHash('sha256').update('clerk').digest('base64');
  await device('WebAuthn.clearCredentials');
  await device('WebAuthn.addCredential', { credential: { ...credential, userHandle } });
  await press(page, 'Sign in with a passkey');
  await sees(page, 'For you');
});
