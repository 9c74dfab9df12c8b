import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { readAssertion, signedBy } from '../../domain/runs/assertion.ts';
import { challengeFor, decisionStatement } from '../../domain/runs/signatures.ts';
import { shutEveryoneOut } from '../../store/home/restored.ts';
import { follow, inspect, joining, openBrowser, press, sees } from '../support/browser.ts';
import { addAuthenticator } from '../support/chromium.ts';
import { openOffice } from '../support/fixtures.ts';
import { startGlewlwyd } from '../support/glewlwyd.ts';
import { startOidcProvider } from '../support/oidc-provider.ts';

const SECRET = 'invented-client-secret-Zq4vK';
const WORK_ACCOUNT = 'Sign in with your work account';
const NOT_BEGUN_HERE = 'used already, took too long, or was not begun in this browser';

const staff = (login, ...groups) => ({
  preferred_username: login,
  email: `${login}@campus.example`,
  groups,
});

async function campus(startProvider, accounts, settings = {}) {
  const office = await openOffice({ desk: true });
  const { url } = office.settings.desk;
  const client = { clientId: 'desk', clientSecret: SECRET, callback: `${url}/oidc/callback` };
  const provider = await startProvider({ ...client, accounts });
  office.save('oidc.secret', `${SECRET}\n`);
  await office.set({
    'desk.oidc.issuer': provider.issuer,
    'desk.oidc.clientId': 'desk',
    'desk.oidc.clientSecretFile': 'oidc.secret',
    'desk.oidc.roles': { clerk: ['payroll'], approver: ['managers'] },
    ...settings,
  });
  for (const { name, roles } of office.settings.people)
    await office.json(`people add ${name} --role ${roles[0]} --email ${name}@campus.example`);

  const browser = await openBrowser();
  const newPage = async (options = {}) => {
    const page = await (await browser.newContext(options)).newPage();
    page.setDefaultTimeout(60_000);
    await addAuthenticator(page);
    return page;
  };
  const signIn = async (login, path = '/') => {
    const page = await newPage();
    await page.goto(url + path);
    await follow(page, WORK_ACCOUNT);
    await provider.logIn(page, login);
    await page.waitForURL(`${url}/**`);
    return page;
  };
  const check = async (options = {}) =>
    JSON.parse((await office.cli('doctor --json', options)).stdout).checks.find(
      ({ name }) => name === 'single sign-on',
    );
  const trail = async (event) =>
    (await office.sql('SELECT actor, detail FROM audit WHERE event = ? ORDER BY id', [event])).map(
      ({ actor, detail }) => `${actor}: ${detail}`,
    );
  return { office, url, provider, browser, newPage, signIn, check, trail };
}

async function signWith(page, button) {
  await press(page, button);
  await press(page, 'Sign with my passkey');
}

/** Signs an approval with the page's passkey, and sends it to the workflow without the desk. */
async function approveBySignal(office, page, name, { id, digest }) {
  const { workflow_id: workflowId } = await office.run(id);
  const decision = {
    requestId: randomUUID(),
    runId: id,
    digest,
    verdict: 'approve',
    reason: '',
  } as const;
  const challenge = challengeFor(decisionStatement(workflowId, decision));
  const answer = await page.evaluate(
    `SimpleWebAuthnBrowser.startAuthentication({ optionsJSON: { challenge: '${challenge}', userVerification: 'required' } }).then(JSON.stringify)`,
  );
  const [passkey] = office.settings.people.find((each) => each.name === name).passkeys;
  const signed = signedBy(passkey, readAssertion(answer).assertion);
  await office.workflow(workflowId).signal('decision', { ...decision, ...signed });
}

test('an approver by claim makes a passkey and approves, and keeps nothing that is taken away', async () => {
  const accounts = { 'sub-1': staff('maria', 'managers'), 'sub-2': staff('visitor', 'students') };
  const { office, url, signIn, trail } = await campus(startOidcProvider, accounts);
  const run = await office.start('2026-01');

  const visitor = await signIn('sub-2');
  await sees(visitor, 'has given you no role at this desk');
  await inspect(visitor, 'sso-refused');
  expect(await trail('sign-in-refused')).toEqual([expect.stringMatching(/visitor@.*no role/)]);

  const maria = await signIn('sub-1', `/runs/${run.id}`);
  expect(maria.url()).toBe(`${url}/runs/${run.id}`);
  expect(await trail('signed-in')).toEqual(['maria: By single sign-on, from 127.0.0.1']);
  await office.stopMail();
  await follow(maria, 'Make a passkey');
  await inspect(maria, 'sso-first-passkey');
  await press(maria, 'Make my passkey');
  await sees(maria, 'the email that tells ops could not be sent');
  expect(await trail('passkey-enrolled')).toEqual([]);
  await office.startMail();

  await maria.goto(`${url}/runs/${run.id}`);
  await press(maria, 'Approve');
  await signWith(maria, 'Make my passkey');
  await office.reaches(run.id, 'completed');
  expect((await office.json(`status ${run.id}`)).approvedBy).toEqual(['maria']);
  expect(await trail('passkey-enrolled')).toEqual([expect.stringMatching(/^maria: webauthn:/)]);
  expect((await office.email(/maria made a passkey/)).to.text).toContain('operator@campus.example');
  await maria.goto(`${url}/passkey`);
  await sees(maria, 'Only a first passkey can be made here');
  expect(await office.text('people list')).toMatch(/maria\s+approver\*/);

  await press(maria, 'Sign out');
  await inspect(maria, 'sso-sign-in');
  await press(maria, 'Sign in with a passkey');
  await sees(maria, 'Your roles come from your work account');

  await maria.waitForLoadState();
  await approveBySignal(office, maria, 'maria', await office.start('full'));
  await expect
    .poll(() => trail('decision-refused'))
    .toEqual([expect.stringMatching(/^maria: not-an-approver/)]);

  // The provider still knows this browser, so it asks nothing.
  const returnToDesk = async () => {
    await maria.goto(`${url}/oidc/start`);
    await maria.waitForURL(`${url}/**`);
  };
  await returnToDesk();
  await sees(maria, 'For you');
  accounts['sub-1'].groups = [];
  await sees(await signIn('sub-1'), 'has given you no role at this desk');
  await maria.reload();
  await sees(maria, WORK_ACCOUNT);

  accounts['sub-1'].groups = ['managers'];
  await shutEveryoneOut(office.home);
  for (const path of ['/oidc/start', '/oidc/callback'])
    expect(await (await maria.goto(url + path))!.text()).toContain('restored');
  await office.json('people confirm --yes');
  await returnToDesk();
  await sees(maria, 'For you');
  await office.json('people remove maria');
  await maria.reload();
  await sees(maria, WORK_ACCOUNT);
  accounts['sub-1'] = staff('renamed', 'managers');
  await returnToDesk();
  await sees(maria, 'Ops have taken away your access');
  expect(office.settings.people.map(({ name }) => name)).toEqual(['manager', 'clerk', 'operator']);
});

test('one human with a key and an account neither approves their own run nor counts twice', async () => {
  const accounts = {
    'sub-1': { ...staff('olga', 'managers'), email: 'operator@campus.example' },
    'sub-2': staff('maria', 'managers'),
  };
  const { office, url, provider, newPage, signIn, trail } = await campus(
    startOidcProvider,
    accounts,
    { 'approval.required': 2 },
  );
  const link = async (name, login) => {
    const page = await newPage();
    await page.goto((await office.json(`people invite ${name}`)).url);
    await sees(page, `Welcome, ${name}`);
    await inspect(page, 'sso-invitation');
    await press(page, 'Link my work account');
    await provider.logIn(page, login);
    await page.waitForURL(`${url}/**`);
    return page;
  };
  const run = await office.start('2026-01');
  expect(run.startedBy).toBe('operator');

  // An address alone lets nobody in as the person who is listed with it.
  await sees(await signIn('sub-1'), 'but not with this account');
  await sees(await link('operator', 'sub-1'), 'For you');
  expect(await trail('account-linked')).toEqual([expect.stringMatching(/^operator: /)]);
  expect((await office.json('people list')).find(({ name }) => name === 'operator')).toMatchObject({
    roles: ['operator', 'approver'],
    providerRoles: ['approver'],
  });
  const olga = await signIn('sub-1', `/runs/${run.id}`);
  await sees(olga, /You started this run/);
  expect(await olga.getByRole('button', { name: 'Approve' }).count()).toBe(0);
  // A terminal never asks the provider, so its role does not count there.
  expect((await office.cli(`reject ${run.id} --reason No --yes --as operator`)).output).toContain(
    'not an approver',
  );

  // Ops list Maria a second time, with a key.
  const maria = await signIn('sub-2', `/runs/${run.id}`);
  await press(maria, 'Approve');
  await signWith(maria, 'Make my passkey');
  await sees(maria, 'Your approval is recorded');
  await office.json('keygen lopez --role approver');
  await office.json('people add lopez --role approver --email Maria@campus.example');
  expect((await office.cli(`approve ${run.id} --yes --as lopez`)).output).toContain(
    'may be the same person',
  );
  expect((await office.json(`approve ${run.id} --yes --wait --as manager`)).approvedBy).toEqual([
    'maria',
    'manager',
  ]);

  await office.change('E0001', { last_name: 'Okafor' });
  const hers = await office.json('start monthly --period 2026-02 --wait --as lopez');
  await maria.goto(`${url}/runs/${hers.id}`);
  await sees(maria, 'cannot tell you apart from lopez');
  await office.json(`reject ${hers.id} --reason Again --yes --wait --as manager`);
  await maria.goto(`${url}/start/full`);
  await signWith(maria, 'Start');
  await maria.waitForURL(/\/runs\/full/);
  const full = new URL(maria.url()).pathname.split('/')[2];
  await office.reaches(full, 'awaiting-approval');
  expect((await office.run(full)).started_by).toBe('maria');
  expect((await office.cli(`approve ${full} --yes --as lopez`)).output).toContain(
    'may be the same person',
  );
  await sees(await link('lopez', 'sub-2'), 'That account is already listed as maria');
});

test.each([
  ['oidc-provider', startOidcProvider, { chris: staff('chris', 'payroll') }, 'basic'],
  ['Glewlwyd', startGlewlwyd, { chris: ['staff', 'payroll'] }, 'post'],
])(
  '%s signs a clerk in without script, once, and the desk says when it fails',
  async (_name, startProvider, accounts, authentication) => {
    const { office, url, provider, browser, newPage, check, trail } = await campus(
      startProvider,
      accounts,
      { 'desk.oidc.clientAuthentication': authentication },
    );
    expect(await check()).toMatchObject({ ok: true });
    expect(await check({ env: { SSNV_OIDC_CLIENT_SECRET: `wrong-${SECRET}` } })).toMatchObject({
      ok: false,
      message: expect.stringContaining("refused the client's ID or secret"),
    });

    const chris = await newPage({ javaScriptEnabled: false });
    const requested: string[] = [];
    chris.on('request', (request) => requested.push(request.url()));
    await chris.goto(`${url}/employees`);
    await follow(chris, WORK_ACCOUNT);
    await provider.logIn(chris, 'chris');
    await chris.waitForURL(`${url}/employees`);
    expect(await chris.locator('h1').innerText()).toBe('Employees');
    const asked = new URL(requested.find((each) => each.includes('code_challenge'))!).searchParams;
    expect(asked.get('code_challenge_method')).toBe('S256');
    expect(asked.get('nonce')).toMatch(/^[\w-]{43}$/);

    const callback = requested.find((each) => each.startsWith(`${url}/oidc/callback`))!;
    expect((await chris.goto(callback))!.status()).toBe(400);
    await sees(chris, NOT_BEGUN_HERE);

    /** Takes a new sign-in as far as the provider's answer, without handing that to the desk. */
    const unusedCallback = async () => {
      let address = `${url}/oidc/start`;
      while (!address.startsWith(`${url}/oidc/callback`)) {
        const { location } = (await chris.request.get(address, { maxRedirects: 0 })).headers();
        const onward = new URL(location, address);
        const afterLogin = onward.searchParams.get('callback_url');
        address = afterLogin ? `${afterLogin}&g_continue` : onward.href;
      }
      return address;
    };
    const unused = await unusedCallback();
    await chris.goto(unused.replace(/([?&]state=)/, '$1x'));
    await sees(chris, NOT_BEGUN_HERE);
    const stranger = await newPage();
    await stranger.goto(unused);
    await sees(stranger, NOT_BEGUN_HERE);
    const withSpentCode = new URL(unused);
    withSpentCode.searchParams.set('code', new URL(callback).searchParams.get('code')!);
    await chris.goto(withSpentCode.href);
    await sees(chris, 'sign-in service did not sign you in');
    expect(await trail('signed-in')).toHaveLength(1);

    const maria = await joining(browser, office, 'maria', 'approver');
    await press(maria, 'Sign out');
    await provider.stop();
    await maria.goto(`${url}/runs`);
    await follow(maria, WORK_ACCOUNT);
    await sees(maria, 'sign-in service cannot be reached just now');
    await inspect(maria, 'sso-down');
    await press(maria, 'Sign in with a passkey');
    await maria.waitForURL(`${url}/runs`);
    expect(await check()).toMatchObject({
      ok: false,
      message: expect.stringContaining('cannot be reached (ECONNREFUSED)'),
    });

    const stored = [
      await office.sql('SELECT * FROM workers'),
      await office.sql('SELECT * FROM audit'),
    ];
    expect(JSON.stringify([stored, office.printed])).not.toContain(SECRET);
  },
);
