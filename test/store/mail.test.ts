import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { simpleParser } from 'mailparser';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { mail as mailSchema } from '../../domain/settings/mail.ts';
import { catchMail } from '../../sandbox/mail-catcher.ts';
import { freePort } from '../../sandbox/ports.ts';
import { settingsPath } from '../../store/home/home.ts';
import { loadSettings } from '../../store/home/settings-file.ts';
import { checkMail } from '../../store/mail/check-mail.ts';
import { recipientsProblem } from '../../store/mail/errors.ts';
import { quoteReply } from '../../store/mail/server-text.ts';
import { transmit } from '../../store/mail/transmit.ts';
import { MAILBOX, refusal, startTokenServer } from '../support/mail-servers.ts';
import { scratchFolder } from '../support/scratch.ts';

const TO = { approvers: 'boss@a.example', staff: 'clerk@a.example', ops: 'ops@a.example' };

async function startMail(options = {}, { login = '', ...settings }: any = {}) {
  const port = await freePort();
  const mailbox = scratchFolder();
  const server = await catchMail(port, mailbox, options);
  onTestFinished(() => new Promise<void>((resolve) => server.close(resolve)));
  const url = `smtp://${login}127.0.0.1:${port}`;
  const mail = mailSchema.parse({ url, from: `Payroll <${MAILBOX}>`, to: TO, ...settings });
  const message = {
    from: mail.from,
    subject: 'Hi',
    text: 'Hello',
    html: '<p>Hello</p>',
    messageId: '<a@b>',
  };
  return {
    send: (to = [TO.staff]) => transmit(mail, { ...message, to }),
    check: () => checkMail({ mail, people: [] }),
    received: () => readdirSync(mailbox).map((name) => readFileSync(join(mailbox, name))),
  };
}

async function startOAuth(oauth = {}, options = {}) {
  const tokens = await startTokenServer();
  const settings = { oauth: { ...tokens.oauth, ...oauth } };
  return { tokens, ...(await startMail({ ...tokens.smtp, ...options }, settings)) };
}

const failure = (work) =>
  work.then(
    () => expect.unreachable('It should have failed'),
    (problem) => problem,
  );
const refusing = (code, words) => (_subject, _session, done) => done(refusal(code, words));

describe('OAuth2', () => {
  test('client credentials get one token, which emails share until shortly before it expires', async () => {
    const { tokens, send, received } = await startOAuth({ scope: 'mail/.default' });
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    await Promise.all([send(), send()]);
    vi.setSystemTime(Date.now() + 58 * 60_000);
    await send();
    expect(tokens.requests).toEqual([
      {
        grant_type: 'client_credentials',
        client_id: tokens.oauth.clientId,
        client_secret: tokens.oauth.clientSecret,
        scope: 'mail/.default',
      },
    ]);
    vi.setSystemTime(Date.now() + 90_000);
    await send();
    expect(tokens.requests).toHaveLength(2);
    expect(received()).toHaveLength(4);
  });

  test('a refresh token is used, and then the one that replaces it', async () => {
    const { tokens, send } = await startOAuth({ refreshToken: 'first-refresh' });
    tokens.extra = { expires_in: '30', refresh_token: 'second-refresh' };
    await send();
    await send();
    expect(tokens.requests).toMatchObject([
      { grant_type: 'refresh_token', refresh_token: 'first-refresh' },
      { grant_type: 'refresh_token', refresh_token: 'second-refresh' },
    ]);
  });

  test('a revoked token is replaced, and the email goes out once', async () => {
    const { tokens, send, received } = await startOAuth();
    await send();
    tokens.revoked.add(tokens.issued[0]);
    expect(await send()).toEqual([]);
    expect([tokens.issued.length, received().length]).toEqual([2, 2]);
  });

  test.each([
    [
      'outright',
      { user: 'other@a.example' },
      {},
      '"535 5.7.3 Authentication unsuccessful for [hidden]"',
    ],
    [
      'with a challenge',
      {},
      { onAuth: (_auth, _session, done) => done(null, { data: { status: '400' } }) },
      '"535 Error: Username and Password not accepted"',
    ],
  ])('a second token that is refused %s is the last', async (_how, oauth, options, reply) => {
    const { tokens, send } = await startOAuth(oauth, options);
    expect(await failure(send())).toMatchObject({
      message: expect.stringContaining(reply),
      transient: false,
    });
    expect(tokens.issued).toHaveLength(2);
  });

  test('no token is fetched for a server that does not offer XOAUTH2', async () => {
    const { tokens, send } = await startOAuth({}, { authMethods: ['PLAIN'] });
    await expect(send()).rejects.toThrow('does not offer OAuth2 login');
    expect(tokens.requests).toEqual([]);
  });

  test("the token server's refusal is shown with its code and description, but not the secret", async () => {
    const { send } = await startOAuth({ clientSecret: 'an-outdated-one' });
    expect(await failure(send())).toMatchObject({
      message: expect.stringContaining(
        '(HTTP 401): "invalid_client: AADSTS7000215: Invalid client secret [hidden]. Try again."',
      ),
      transient: false,
    });
  });

  test.each([
    [503, '<html>Busy</html>', true],
    [429, '', true],
    [404, 'null', false],
    [200, 'access_token=in-another-form', false],
    [307, '', false],
  ])(
    'HTTP %i without a token is not quoted, followed or remembered',
    async (status, body, transient) => {
      const { tokens, send } = await startOAuth();
      tokens.answer = (response) => response.writeHead(status, { location: '/other' }).end(body);
      expect(await failure(send())).toMatchObject({
        message: expect.stringMatching(
          `answered HTTP ${status}, with no token and no OAuth2 error.$`,
        ),
        transient,
      });
      expect(tokens.requests).toHaveLength(1);
      tokens.answer = undefined;
      expect(await send()).toEqual([]);
    },
  );

  test('a token server that stalls is given up on', async () => {
    const { tokens, send } = await startOAuth();
    const deadline = new AbortController();
    const timeout = vi.spyOn(AbortSignal, 'timeout').mockReturnValue(deadline.signal);
    onTestFinished(() => timeout.mockRestore());
    tokens.answer = (response) => response.write('{', () => deadline.abort());
    expect(await failure(send())).toMatchObject({
      message: expect.stringContaining('no answer in 10 seconds'),
      transient: true,
    });
    expect(timeout).toHaveBeenCalledWith(10_000);
  });

  test('a token server that is down is tried again later', async () => {
    const { tokens, send } = await startOAuth();
    await tokens.stop();
    expect(await failure(send())).toMatchObject({
      message: expect.stringMatching(/Cannot get a token.*ECONNREFUSED/),
      transient: true,
    });
  });
});

describe('the settings', () => {
  const oauth = {
    user: MAILBOX,
    tokenUrl: 'https://id.example/token',
    clientId: 'app',
    clientSecret: 'Sesame',
  };
  function load(mail, environment = {}) {
    const home = scratchFolder();
    const written = {
      database: { url: 'mysql://u:p@db.example/ssnv' },
      mail: { url: 'smtp://mail.example', ...mail },
    };
    writeFileSync(settingsPath(home), JSON.stringify(written));
    return loadSettings(home, environment).mail;
  }

  test('take secrets, or the whole section, from the environment', () => {
    const secrets = { SSNV_SMTP_OAUTH_CLIENT_SECRET: 'a', SSNV_SMTP_OAUTH_REFRESH_TOKEN: 'b' };
    const expected = { ...oauth, clientSecret: 'a', refreshToken: 'b' };
    expect(load({ oauth }, secrets).oauth).toEqual(expected);
    const rest = {
      SSNV_SMTP_OAUTH_USER: MAILBOX,
      SSNV_SMTP_OAUTH_TOKEN_URL: oauth.tokenUrl,
      SSNV_SMTP_OAUTH_CLIENT_ID: 'app',
      SSNV_SMTP_OAUTH_SCOPE: 'c',
    };
    expect(load({}, { ...secrets, ...rest }).oauth).toEqual({ ...expected, scope: 'c' });
  });

  test.each([
    ['oauth.tokenUrl: must begin with https://', { tokenUrl: 'http://id.example/token' }],
    ['oauth.tokenUrl: must begin with https://', { tokenUrl: 'http://127.0.0.1.id.example/' }],
    ['oauth.tokenUrl: must be a URL', { tokenUrl: 'id.example' }],
    ['oauth.tokenUrl: must not hold a user', { tokenUrl: 'https://app:Sesame@id.example/' }],
    ['oauth.user: must be the bare address', { user: `Payroll <${MAILBOX}>` }],
    ['oauth.clientId: is required', { clientId: undefined }],
    ['oauth.clientSecret: is required when there is no refreshToken', { clientSecret: undefined }],
    [
      'oauth.refreshToken: is required by Google',
      { tokenUrl: 'https://oauth2.googleapis.com/token' },
    ],
    [
      'oauth.scope: must be https://outlook',
      { tokenUrl: 'https://login.microsoftonline.com/t/oauth2/v2.0/token' },
    ],
    ['url: is required with mail.oauth', {}, { url: undefined }],
    ['url: must not hold a user or password', {}, { url: 'smtp://u:Sesame@mail.example' }],
    ['requireTls: must not be false', {}, { requireTls: false }],
  ] as any[])('are refused with "%s"', async (cause, change, mail = {}) => {
    const { message } = await failure(
      (async () => load({ oauth: { ...oauth, ...change }, ...mail }))(),
    );
    expect(message).toContain(`mail.${cause}`);
    expect(message).not.toContain('Sesame');
  });
});

describe.each(['send', 'check'])('a refusal met by %s', (action) => {
  test.each([
    ['onAuth', 535, '5.7.139 Basic authentication is disabled', 'refused the login of u:', false],
    ['onAuth', 454, '4.7.0 Too many login attempts', 'refused the login of u:', true],
    ['onMailFrom', 553, '5.7.1 Not your address', `refused the sender ${MAILBOX}:`, false],
    ['onMailFrom', 421, '4.3.2 Shutting down', `refused the sender ${MAILBOX}:`, true],
  ])('in %s shows %i %s', async (hook, code, words, what, transient) => {
    const onAuth = (_auth, _session, done) => done(null, { user: 'u' });
    const server = await startMail(
      { allowInsecureAuth: true, onAuth, [hook]: refusing(code, words) },
      { login: 'u:Sesame@' },
    );
    expect(await failure(server[action]())).toMatchObject({
      message: expect.stringContaining(`${what} "${code} ${words}"`),
      transient,
    });
  });

  test('in the greeting is shown', async () => {
    const server = await startMail({
      onConnect: (_session, done) => done(refusal(554, '5.7.1 Go away')),
    });
    await expect(server[action]()).rejects.toThrow('which answered: "554 5.7.1 Go away"');
  });

  test('of STARTTLS is shown', async () => {
    const server = await startMail({}, { requireTls: true });
    await expect(server[action]()).rejects.toThrow(/refused to start TLS: "50\d /);
  });

  test('does not show a password that the server echoes', async () => {
    const onAuth = ({ password }, _session, done) =>
      done(refusal(535, `Bad ${password} in ${btoa(`\0u\0${password}`)}`));
    const server = await startMail({ allowInsecureAuth: true, onAuth }, { login: 'u:p%40ss@' });
    await expect(server[action]()).rejects.toThrow('"535 Bad [hidden] in [hidden]"');
  });
});

describe('sending', () => {
  test('delivers the text, the HTML and the headers', async () => {
    const { send, received } = await startMail();
    await send();
    const email = await simpleParser(received()[0]);
    expect(email).toMatchObject({
      subject: 'Hi',
      messageId: '<a@b>',
      from: { value: [{ name: 'Payroll', address: MAILBOX }] },
    });
    expect([email.text!.trim(), email.html, email.headers.get('auto-submitted')]).toEqual([
      'Hello',
      '<p>Hello</p>',
      'auto-generated',
    ]);
  });

  test('shows why the message was refused', async () => {
    const onData = (stream, _session, done) =>
      stream.resume().on('end', () => done(refusal(554, '5.2.252 SendAsDenied')));
    const { send } = await startMail({ onData });
    await expect(send()).rejects.toThrow('refused the message: "554 5.2.252 SendAsDenied"');
  });

  test.each([
    'lohn@müller.example',
    'josé@a.example',
    'josé@xn--mller-kva.example',
    'Ann@A.EXAMPLE',
    'a(note)b@a.example',
    'a..b@a.example',
    'team:ann@a.example',
  ])('names a refused %s as the settings spell it', async (address) => {
    const onRcptTo = (given, _session, done) =>
      done(given.address === TO.staff ? undefined : refusal(550, '5.1.1 Unknown'));
    const { send } = await startMail({ onRcptTo });
    const refused = [
      { recipient: address, reply: expect.stringMatching(/^5\d\d /), transient: false },
    ];
    expect(await send([TO.staff, address])).toEqual(refused);
    expect(await send([address])).toEqual(refused);
  });

  test('counts two spellings of one address as both accepted, or both refused', async () => {
    const spellings = ['lohn@müller.example', 'lohn@xn--mller-kva.example'];
    expect(await (await startMail()).send(spellings)).toEqual([]);
    const { send } = await startMail({ onRcptTo: refusing(450, '4.2.0 Later') });
    expect(await send(spellings)).toEqual(
      spellings.map((recipient) => ({ recipient, reply: '450 4.2.0 Later', transient: true })),
    );
  });

  test('names every refused address, however many replies there are', () => {
    const refusals = [...'abcdefghijkl'].map((name) => ({
      recipient: `${name}@a.example`,
      reply: `550 No ${name}`,
      transient: false,
    }));
    expect(recipientsProblem(refusals).message).toMatch(
      /"550 No j"\nIt also refused k@a.example, l@a.example.$/,
    );
  });
});

describe('the check', () => {
  test('offers the sender and each address once, and sends nothing', async () => {
    const offered: any[] = [];
    const note = ({ address, args }, _session, done) =>
      done(void offered.push(args ? [address, args] : address));
    const to = { ...TO, benefits: [TO.ops, 'josé@a.example'] };
    const { check, received } = await startMail({ onMailFrom: note, onRcptTo: note }, { to });
    expect(await check()).toContain(`the sender ${MAILBOX} and 4 recipients`);
    expect(offered).toEqual([
      [MAILBOX, { SMTPUTF8: true }],
      ...Object.values(TO),
      'josé@a.example',
    ]);
    expect(received()).toEqual([]);
  });

  test('finds a refused relay', async () => {
    const { check } = await startMail({ onRcptTo: refusing(554, '5.7.1 Relay access denied') });
    await expect(check()).rejects.toThrow(
      'recipients boss@a.example, clerk@a.example, ops@a.example: "554 5.7.1 Relay access denied"',
    );
  });

  test('fails when the server hangs up without a word', async () => {
    const onRcptTo = function (this: any) {
      for (const connection of this.connections) connection.close();
    };
    await expect((await startMail({ onRcptTo })).check()).rejects.toThrow('closed unexpectedly');
  });
});

test.each([
  ['535-5.7.8 Not accepted.\n535 5.7.8 See help', '535 5.7.8 Not accepted. See help'],
  ['553 Not in rcpthosts (#5.7.1)', '553 Not in rcpthosts (#5.7.1)'],
  [
    '554 5.7.1 Found 531-47-1001, 531471001, XXX-XX-1001',
    '554 5.7.1 Found •••-••-••••, •••••••••, XXX-XX-••••',
  ],
  [
    '554 531.47.1001 AADSTS531471001 ５３１４７１００１',
    '554 •••.••.•••• AADSTS••••••••• •••••••••',
  ],
  ['554-Found 531 47 10\n554 01', '554 Found ••• •• •• ••'],
  ['550 \x1b[2Jgone\u202e', '550 \ufffd[2Jgone\ufffd'],
  ['535 Bad token a-very-long-se...', '535 Bad token [hidden]...'],
  [`550 ${'x'.repeat(9000)}`, `550 ${'x'.repeat(500)}...`],
])('reply %# is shown inert, with its codes and without numbers or secrets', (reply, shown) => {
  expect(quoteReply(reply, ['a-very-long-secret-token'])).toBe(shown);
});
