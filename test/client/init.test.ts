import { existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { createConnection } from 'mysql2/promise';
import { expect, inject, onTestFinished, test } from 'vitest';
import { freePort } from '../../sandbox/ports.ts';
import { openBrowser, sees } from '../support/browser.ts';
import { addAuthenticator } from '../support/chromium.ts';
import { refusal } from '../support/mail-servers.ts';
import { Office } from '../support/office.ts';
import { converse, CTRL_C } from '../support/on-terminal.ts';
import { csvOf, people } from '../support/people.ts';
import { scratchFile, scratchFolder } from '../support/scratch.ts';

const PASSWORD = 'p@ss/w:rd%41#é';
const MAIL_PASSWORD = 'sesame?&open';
const GRANTS = 'SELECT, INSERT, UPDATE, DELETE, CREATE, ALTER, INDEX, REFERENCES';

/** What docs/setup.md starts from: an empty database with its account, Temporal, mail, and no home. */
async function bareServers(grants = GRANTS) {
  const servers = inject('servers');
  const office = new Office();
  const { name } = office;
  office.home = join(scratchFolder(), 'home');
  office.pool = await createConnection({ uri: servers.databaseUrl, allowPublicKeyRetrieval: true });
  await office.sql(`CREATE DATABASE ${name}`);
  await office.sql(`CREATE USER ${name}@'127.0.0.1' IDENTIFIED BY ?`, [PASSWORD]);
  await office.sql(`GRANT ${grants} ON ${name}.* TO ${name}@'127.0.0.1'`);
  await office.sql(`USE ${name}`);
  office.smtpPort = await freePort();
  office.refusals.set('typo@acme.test', 550);
  await office.startMail({
    authOptional: false,
    allowInsecureAuth: true,
    onAuth: ({ username, password }, _session, done) =>
      password === MAIL_PASSWORD ? done(null, { user: username }) : done(refusal(535, 'Bad login')),
  });
  onTestFinished(() => office.close());
  return { office, database: new URL(servers.databaseUrl).host, temporal: servers.temporalAddress };
}

test('from an empty database to the first approval email, by answering questions', async () => {
  const { office, database, temporal } = await bareServers();
  // Tests share a Temporal server, so each needs a task queue of its own.
  const env = { SSNV_HOME: office.home, TEMPORAL_TASK_QUEUE: office.name };
  const deskUrl = `http://localhost:${await freePort()}`;
  const databaseAnswers = (password, [server, name] = [database, office.name]) => [
    ['Database server', server],
    ['Database name', name],
    ['Database user', name],
    ['Database password', password],
    ['Database uses TLS', ''],
  ];
  const temporalAnswers = [
    ['Temporal server', temporal],
    ['Temporal namespace', ''],
    ['Temporal uses TLS', ''],
  ];
  const personAnswers = (role, name, email, roles = '') => [
    [`Short name of the ${role}`, name],
    ['Their email', email],
    ['Their roles', roles],
  ];

  const stopped = await converse(['init'], env, [
    ...databaseAnswers(PASSWORD),
    ['Temporal server', CTRL_C],
  ]);
  expect(stopped).toMatchObject({
    status: 1,
    screen: expect.stringMatching(/Nothing was changed/),
  });
  expect([existsSync(office.home), await office.sql('SHOW TABLES')]).toEqual([false, []]);

  const { status, screen, unanswered } = await converse(['init'], env, [
    ...databaseAnswers('not-the-password'),
    ['Answer again', ''],
    ...databaseAnswers(PASSWORD, ['', '']),
    ...temporalAnswers,
    ['Mail server', `127.0.0.1:${office.smtpPort}`],
    ['Encryption', ''],
    ['Mail user', 'ssnv@acme.test'],
    ['Mail password', MAIL_PASSWORD],
    ["Sender's email", 'ssnv@acme.test'],
    ["Employer's name", 'Acme: "Tools" #1'],
    ['Its address', '100 Main Street; Springfield, IL 62701'],
    ["Office's time zone", 'CST'],
    ["Office's time zone", 'America/Chicago'],
    ["Desk's address", deskUrl],
    ['Folder where', office.path('not-mounted')],
    ['Answer again', ''],
    ['Folder where', ''],
    ...personAnswers('approver', 'maria', 'typo@acme.test'),
    ['Answer again', ''],
    ...personAnswers('approver', '', 'maria@acme.test'),
    ...personAnswers('clerk', 'omar', 'omar@acme.test', 'clerk, operator'),
    ['Add another person', ''],
    ['Start a run', ''],
  ]);
  expect({ status, unanswered }, screen).toEqual({ status: 0, unanswered: [] });
  expect(screen).toMatch(/FAIL: Access to the ledger at \S+ was denied/);
  expect(screen).toMatch(/is an abbreviation.*does not exist.*refused the recipient typo@/);
  for (const secret of ['not-the-password', PASSWORD, MAIL_PASSWORD])
    expect(screen).not.toContain(secret);
  expect(statSync(office.path('ssnv.yaml')).mode & 0o777).toBe(0o600);
  expect(office.settings).toMatchObject({
    timeZone: 'America/Chicago',
    employer: { name: 'Acme: "Tools" #1', address: ['100 Main Street', 'Springfield, IL 62701'] },
  });
  await office.set({ 'temporal.taskQueue': office.name });
  mkdirSync(office.path('mailbox'));

  // Before any worker or passkey, doctor has steps to name, but no failure.
  const early = await office.json('doctor');
  const pendingIn = ({ checks }) => checks.filter(({ pending }) => pending).map(({ name }) => name);
  expect(pendingIn(early)).toEqual(['worker', 'desk']);
  expect(early.items.map(({ code, severity }) => `${code} ${severity}`).toSorted()).toEqual([
    'first-steps task',
    'no-approver task',
    'worker-down task',
  ]);
  expect((await office.cli('doctor --strict')).stderr).toContain('Still to do: worker, desk.');

  await office.startWorkerHere();
  expect(pendingIn(await office.json('doctor'))).toEqual([]);
  const page = await (await openBrowser()).newPage();
  await addAuthenticator(page);
  await page.goto(/For maria alone: (\S+)/.exec(screen)![1]);
  await page.getByRole('button', { name: 'Make my passkey' }).click();
  await sees(page, 'For you');
  await office.text('doctor --strict');
  await office.text('keygen omar --role operator');
  await office.text(['employees', 'import', scratchFile('staff.csv', csvOf(people(12)))]);
  expect((await office.start()).state).toBe('awaiting-approval');
  expect((await office.email(/approv/i)).to.text).toBe('maria@acme.test');
  expect(await office.json('people list')).toMatchObject([
    { name: 'maria', passkeys: 1 },
    { name: 'omar', roles: ['clerk', 'operator'], email: 'omar@acme.test' },
  ]);
  expect(await office.sql("SELECT 1 FROM audit WHERE event = 'person-added'")).toHaveLength(2);
  await office.text('audit verify');

  const laptop = join(scratchFolder(), 'laptop');
  const elsewhere = await converse(['init', '--no-data-key'], { SSNV_HOME: laptop }, [
    ...databaseAnswers(PASSWORD),
    ...temporalAnswers,
  ]);
  expect(elsewhere).toMatchObject({ status: 0, screen: expect.stringMatching(/ssnv keygen NAME/) });
  expect(existsSync(join(laptop, 'keys/data.agekey'))).toBe(false);

  // Once a worker has run, its absence is a failure again.
  await office.stopWorkers();
  expect((await office.cli('doctor')).stderr).toContain('failed: worker, desk');
});

test('flags do the same for a script, and a failed try changes nothing', async () => {
  const { office, database, temporal } = await bareServers('SELECT, INSERT, UPDATE, DELETE');
  const { name } = office;
  const init = (changes = {}, ...more) => {
    const flags = {
      'database-url': `mysql://${name}@${database}/${name}`,
      'database-password-file': scratchFile('database', `${PASSWORD}\n`),
      'temporal-address': temporal,
      'mail-url': `smtp://ssnv@127.0.0.1:${office.smtpPort}`,
      'mail-password-file': scratchFile('mail', MAIL_PASSWORD),
      'mail-from': 'ssnv@acme.test',
      employer: 'Acme Inc.',
      person: 'maria:maria@acme.test:approver,clerk,operator',
      set: `temporal.taskQueue=${name}`,
      ...changes,
    };
    const given = Object.entries(flags).filter(([, value]) => value);
    return office.cli(['init', ...given.flatMap(([flag, value]) => [`--${flag}`, value]), ...more]);
  };
  const refused = async (changes, status, cause) => {
    const result = await init(changes);
    expect(result.stderr).toMatch(cause);
    expect([result.status, existsSync(office.home)]).toEqual([status, false]);
  };
  const wrongMail = { 'mail-password-file': scratchFile('mail', 'wrong') };

  await refused({ employer: '', 'mail-from': '' }, 2, /also needs --mail-from, --employer/);
  await refused({ person: 'maria:maria@acme.test:approver' }, 2, /role clerk or operator/);
  await refused({ person: 'maria:maria@acme.test:boss' }, 2, /not a list of roles/);
  await refused({ set: 'approval.requird=2' }, 2, /approval.requird: no such setting/);
  await refused({ 'desk-url': 'http://127.0.0.1:8080' }, 1, /passkey needs a host name/);
  await refused(
    { ...wrongMail, 'temporal-namespace': 'absent' },
    1,
    /may not use CREATE, ALTER, INDEX on.*FAIL: .*absent.*refused the login.*Nothing was changed/s,
  );
  await office.sql(`GRANT ${GRANTS} ON ${name}.* TO ${name}@'127.0.0.1'`);
  await refused({ 'desk-url': `http://localhost:${office.smtpPort}` }, 1, /another program does/);
  expect(await office.sql('SHOW TABLES')).toEqual([]);

  const deskUrl = `http://localhost:${await freePort()}`;
  const made = await init({ ...wrongMail, 'desk-url': deskUrl }, '--keep-failing', '--json');
  expect(JSON.parse(made.stdout)).toMatchObject({
    created: [office.path('ssnv.yaml'), office.path('keys/data.agekey')],
    invitations: [{ name: 'maria', url: expect.stringContaining(`${deskUrl}/link#`) }],
    schedule: { paused: false },
    unproven: ['mail'],
  });
  expect((await office.cli('doctor')).stderr).toContain('1 check failed: mail.');

  const saved = readFileSync(office.path('ssnv.yaml'), 'utf8');
  expect((await init({ employer: 'Other' })).stderr).toContain('already set up');
  expect(readFileSync(office.path('ssnv.yaml'), 'utf8')).toBe(saved);
  expect(office.printed.join()).not.toMatch(/p@ss|p%40ss|sesame/);

  office.home = join(scratchFolder(), 'second');
  await refused({}, 1, /Another home's data key already owns/);
  expect(await office.json('init')).toEqual({
    home: office.home,
    settings: office.path('ssnv.yaml'),
    created: [office.path('ssnv.yaml'), office.path('keys/data.agekey')],
  });
});
