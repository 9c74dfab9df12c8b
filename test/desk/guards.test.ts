import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { request as secureRequest } from 'node:https';
import { expect, test } from 'vitest';
import { deskApp } from '../../desk/app.ts';
import { JOBS } from '../../domain/jobs.ts';
import { DeskClient, linkToken } from '../support/desk-client.ts';
import { openOffice } from '../support/fixtures.ts';
import { person } from '../support/people.ts';
import { importing, sentRun } from '../support/ssa.ts';

const OPEN = /^\/(healthz|readyz|static\/|sign-in|link|enroll\/|oidc\/)/;
const ROUTES = deskApp(() => undefined as any, console).routes.filter(
  ({ method }) => method !== 'ALL',
);
const filled = (path, id = 'any') => path.replace(':id', id).replace(':part', '1');

const ACTIONS = {
  approver: ['/runs/:id/approve', '/runs/:id/reject'],
  operator: [
    '/runs/:id/retry',
    '/runs/:id/cancel',
    '/schedules/changes',
    '/schedules/changes/state',
    '/schedules/full',
    '/schedules/full/state',
  ],
  clerk: [
    '/runs/:id/download',
    '/runs/:id/submitted/:part',
    '/runs/:id/results/:part',
    '/runs/:id/resend/:part',
    '/cases',
    '/cases/:id',
    '/employees',
    '/employees/by-ssn',
    '/employees/summary',
    '/employees/import',
    '/employees/transactions',
    '/employees/undo',
    '/employees/remove',
    '/feed/:id/accept',
    '/feed/:id/skip',
    '/w2',
  ],
  anyone: [
    '/sign-out',
    '/passkey',
    ...JOBS.map(({ kind }) => `/start/${kind}`),
    '/runs/:id/search',
    '/runs/:id/evidence',
    '/cases/filter',
    '/cases/refresh',
    '/report',
    '/tables/figures',
    '/feed',
    '/audit',
  ],
  'whoever began the task': ['/tasks/:id', '/tasks/:id/leave', '/tasks/:id/download'],
};

test('every route but the door refuses a visitor, and every action the wrong role or site', async () => {
  const office = await openOffice({ desk: true });
  const { id } = await office.start('full');
  const closed = ROUTES.filter(({ path }) => !OPEN.test(path));
  expect(
    closed
      .filter(({ method }) => method === 'POST')
      .map(({ path }) => path)
      .toSorted(),
  ).toEqual(Object.values(ACTIONS).flat().toSorted());

  const visitor = new DeskClient(office);
  for (const { method, path } of closed) {
    const { status, headers, html } = await visitor.send(method, filled(path, id));
    expect([status, headers.location?.split('?')[0]], path).toEqual(
      method === 'GET' ? [303, '/sign-in'] : [401, undefined],
    );
    expect(html).not.toContain(id);
  }
  expect((await visitor.send('GET', '/healthz')).html).toBe('ok');

  const clients = {
    approver: await DeskClient.as(office, 'manager'),
    clerk: await DeskClient.as(office, 'clerk'),
    operator: await DeskClient.as(office, 'operator'),
  };
  const before = await office.sql('SELECT * FROM audit');
  for (const [role, client] of Object.entries(clients)) {
    for (const path of Object.keys(clients)
      .filter((other) => other !== role)
      .flatMap((other) => ACTIONS[other]))
      expect((await client.send('POST', filled(path, id))).html, `${role} ${path}`).toContain(
        'Only someone with the role',
      );
    for (const path of [...ACTIONS[role], ...ACTIONS.anyone])
      for (const origin of ['https://elsewhere.example', 'null', ''])
        expect(
          (await client.send('POST', filled(path, id), { headers: { origin } })).status,
          path,
        ).toBe(403);
  }
  expect(await office.sql('SELECT * FROM audit')).toEqual(before);

  const { path: task } = await clients.clerk.submit('/employees/summary', { employee: 'E0001' });
  expect((await clients.approver.send('GET', task)).status).toBe(404);
  expect((await clients.approver.send('POST', `${task}/download`)).status).toBe(404);
  const { headers, html } = await clients.clerk.send('POST', `${task}/download`);
  expect([html.slice(0, 4), headers['cache-control']]).toEqual(['%PDF', 'no-store']);
});

/** As 0.2.0 printed them, with the token in the path. */
async function linkPath(office, command) {
  return `/${command.includes('invite') ? 'enroll' : 'sign-in'}/${await linkToken(office, command)}`;
}

test('a link from 0.2.0 works once and expires, and looking at it uses nothing up', async () => {
  const office = await openOffice({ desk: true });
  const visitor = new DeskClient(office);
  const link = await linkPath(office, 'desk link --as clerk');
  const invitation = await linkPath(office, 'people invite clerk');
  for (const path of [link, link, invitation, invitation])
    expect(await visitor.send('GET', path)).toMatchObject({
      status: 200,
      headers: expect.not.objectContaining({ 'set-cookie': expect.anything() }),
    });
  expect((await visitor.send('POST', invitation.replace('enroll', 'sign-in'))).html).toContain(
    'has been used, or has expired',
  );
  visitor.cookie = `ssnv${new URL(visitor.origin).port}=${link.split('/').at(-1)}`;
  expect((await visitor.send('GET', '/')).status).toBe(303);

  const both = await Promise.all([visitor.send('POST', link), visitor.send('POST', link)]);
  expect(both.flatMap(({ headers }) => headers['set-cookie'] ?? [])).toEqual([
    expect.stringMatching(/; HttpOnly; SameSite=Lax/),
  ]);

  await office.set({ 'desk.linkLasts': '1ms' });
  for (const path of [
    await linkPath(office, 'desk link --as clerk'),
    await linkPath(office, 'people invite clerk'),
  ])
    expect((await visitor.send('POST', path)).html).toContain('has been used, or has expired');
});

test('a session ends with its time, a sign-out or its person, and the database opens none', async () => {
  const office = await openOffice({ desk: true });
  const isIn = async (client) => (await client.send('GET', '/runs')).status === 200;
  const leaving = await DeskClient.as(office, 'manager');
  const removed = await DeskClient.as(office, 'clerk');
  expect([await isIn(leaving), await isIn(removed)]).toEqual([true, true]);
  const token = leaving.cookie.split('=')[1];
  const tables = (await office.sql('SHOW TABLES')).flatMap(Object.values);
  const ledger = JSON.stringify(
    await Promise.all(tables.map((table) => office.sql('SELECT * FROM ??', [table]))),
  );
  for (const trace of [token, createHash('sha256').update(token).digest('hex')])
    expect(ledger).not.toContain(trace);

  const [{ settings: published }] = await office.sql('SELECT settings FROM workers');
  await leaving.send('POST', '/sign-out');
  await office.json('people remove clerk');
  await office.sql('UPDATE workers SET settings = ?', [
    typeof published === 'string' ? published : JSON.stringify(published),
  ]);
  await office.sql(
    "INSERT INTO audit (at, actor, event, detail) VALUES (NOW(), 'operator', 'person-added', 'clerk: clerk'), (NOW(), 'clerk', 'signed-in', '')",
  );
  expect([await isIn(leaving), await isIn(removed)]).toEqual([false, false]);
  expect((await office.cli('people invite clerk')).output).toContain('Nobody is listed');

  await office.set({ 'desk.sessionLasts': '1ms' });
  expect(await isIn(await DeskClient.as(office, 'manager'))).toBe(false);
});

test('a wrong Host, a large upload and too many sign-ins are refused', async () => {
  const office = await openOffice({ desk: true, settings: { 'desk.maxUploadMegabytes': 1 } });
  const clerk = await DeskClient.as(office, 'clerk');
  const { status, headers } = await clerk.send('GET', '/', {
    headers: { host: 'elsewhere.example' },
  });
  expect(status).toBe(421);
  expect(headers['content-security-policy']).toMatch(/^default-src 'none';(?!.*(unsafe|\*|http))/);

  // Only its length is announced: the refusal must not wait for the content.
  const { host, port } = new URL(clerk.origin);
  const upload = request({
    host: '127.0.0.1',
    port,
    method: 'POST',
    path: '/employees/import',
    headers: { host, origin: clerk.origin, cookie: clerk.cookie, 'content-length': 2 ** 20 + 1 },
  });
  upload.on('error', () => undefined).flushHeaders();
  expect((await once(upload, 'response'))[0].statusCode).toBe(413);
  upload.destroy();

  const statuses = [];
  for (let attempt = 0; attempt < 31; attempt++)
    statuses.push(
      (
        await new DeskClient(office).send('POST', '/sign-in/guess', {
          headers: { 'x-forwarded-for': `192.0.2.${attempt}` },
        })
      ).status,
    );
  expect([statuses[0], statuses.at(-1)]).toEqual([400, 429]);
  expect((await clerk.send('GET', '/')).status).toBe(200);
});

test('over its own TLS, the cookie is for that host and HTTPS alone', async () => {
  const office = await openOffice({ desk: true, worker: false });
  const cert = office.path('desk.crt');
  const key = office.path('desk.key');
  const { port } = new URL(office.settings.desk.url);
  execFileSync(
    'openssl',
    [
      'req',
      '-x509',
      '-newkey',
      'rsa:2048',
      '-nodes',
      '-subj',
      '/CN=localhost',
      '-keyout',
      key,
      '-out',
      cert,
    ],
    { stdio: 'ignore' },
  );
  const origin = `https://localhost:${port}`;
  await office.set({
    desk: { url: origin, listen: `127.0.0.1:${port}`, tls: { cert: 'desk.crt', key: 'desk.key' } },
  });
  await office.startWorkerHere();
  const path = await linkPath(office, 'desk link --as clerk');
  const signIn = secureRequest({
    host: 'localhost',
    family: 4,
    port,
    path,
    method: 'POST',
    ca: readFileSync(cert),
    agent: false,
    headers: { origin },
  }).end();
  expect((await once(signIn, 'response'))[0].headers['set-cookie']).toEqual([
    expect.stringMatching(/^__Host-.*; Secure/),
  ]);
});

test('names, IDs and notes stay text on every page', async () => {
  const hostile = '"><img src=x>';
  const office = await openOffice({
    desk: true,
    employees: [
      person(1, { last_name: `Lee ${hostile}` }),
      person(2, { employee_id: 'A/B&"<i>?#%' }),
    ],
    settings: { 'employer.name': hostile },
  });
  await office.change('A/B&"<i>?#%', { ssn: '000000000' });
  await office.hire([person(3)]);
  const run = await sentRun(office, 'full', 1, { E0001: '5' });
  await office.json(importing(office, run.results));
  const clerk = await DeskClient.as(office, 'clerk');
  const link = /href="(\/cases\/A[^"]+)"/.exec((await clerk.open('/cases')).html)![1];
  expect((await clerk.submit(link, { do: 'note', text: hostile })).html).toContain(
    'the note is recorded',
  );
  await clerk.submit('/report');
  await clerk.submit('/employees', { search: 'E0001' });
  await clerk.submit('/cases/filter', { search: hostile });
  await clerk.submit('/employees/import', { file: new File([`${hostile},b\n1,2\n`], hostile) });
  for (const path of [
    '/',
    '/audit',
    `/runs/${run.id}`,
    `/runs/${run.id}?list=held`,
    `/runs/${encodeURIComponent(hostile)}`,
  ])
    await clerk.open(path);
  expect(clerk.seen.join()).toContain('&lt;img src=x&gt;');
  expect(clerk.seen.join()).not.toMatch(/<img|<i>/);
});

test('a form may come in chunks, as through a proxy, and is still limited', async () => {
  const office = await openOffice({ desk: true, settings: { 'desk.maxUploadMegabytes': 0.01 } });
  const clerk = await DeskClient.as(office, 'clerk');
  const headers = { 'transfer-encoding': 'chunked' };
  const statusOf = async (search) =>
    (await clerk.send('POST', '/employees', { fields: { search }, headers })).status;
  expect([await statusOf('E0001'), await statusOf('x'.repeat(20_000))]).toEqual([303, 413]);
});

test('an answer that is sent twice does not answer the next question', async () => {
  const office = await openOffice({ desk: true });
  const clerk = await DeskClient.as(office, 'clerk');
  const file = new File(
    ['employee_id,Tax,first_name,last_name\n100234567,531471009,Bo,Yu'],
    'e.csv',
  );
  const formIn = ({ html }) => /action="(\/tasks\/[^"]+)"/.exec(html)![1];
  const columns = formIn(await clerk.submit('/employees/import', { file }));
  await clerk.submit(columns, { ssn: '2' });
  const preview = await clerk.submit(columns, { ssn: '2' });
  expect(preview.html).toContain('Check the import');
  expect((await clerk.submit(formIn(preview))).html).toContain('1 added');
  expect((await clerk.submit('/employees', { search: '100234567' })).html).toContain('Yu, Bo');
});

test('a file that is missing from the archive is explained, and not entered as downloaded', async () => {
  const office = await openOffice({ desk: true });
  const { id } = await office.complete('full');
  rmSync(office.path('archive', id, `${id}.txt.age`));
  const clerk = await DeskClient.as(office, 'clerk');
  const { status, html } = await clerk.submit(`/runs/${id}/download`, { part: '1' });
  expect([status, html]).toEqual([400, expect.stringContaining('backup')]);
  expect(await office.events(id)).not.toContain('downloaded');
});
