// What proxies send, and browsers do not.
import { readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { networkOf } from '../../desk/guards/network.ts';
import { DeskClient } from '../support/desk-client.ts';
import { openOffice } from '../support/fixtures.ts';
import { person } from '../support/people.ts';

async function rawPost(
  client,
  path,
  { version = '1.1', body = undefined as string | undefined } = {},
) {
  const { host, port } = new URL(client.origin);
  const lines = [
    `POST ${path} HTTP/${version}`,
    `Host: ${host}`,
    `Origin: ${client.origin}`,
    `Cookie: ${client.cookie}`,
    'Connection: close',
    'Content-Type: application/x-www-form-urlencoded',
    ...(body === undefined ? [] : [`Content-Length: ${body.length}`]),
  ];
  const socket = connect(Number(port), '127.0.0.1');
  socket.write(`${lines.join('\r\n')}\r\n\r\n${body ?? ''}`);
  const answer = (await buffer(socket)).toString('latin1');
  const end = answer.indexOf('\r\n\r\n');
  return {
    status: Number(answer.split(' ')[1]),
    head: answer.slice(0, end).toLowerCase(),
    content: answer.slice(end + 4),
  };
}

test.each([
  ['192.0.2.1', '192.0.2.1'],
  [' 192.0.2.1:50123', '192.0.2.1'],
  ['::ffff:192.0.2.1', '192.0.2.1'],
  ['[::ffff:192.0.2.1]:80', '192.0.2.1'],
  ['2001:DB8::1', '2001:db8:0:0::/64'],
  ['[2001:db8::2]', '2001:db8:0:0::/64'],
  ['[2001:db8::3]:50123', '2001:db8:0:0::/64'],
  ['2001:db8::4:50123', '2001:db8:0:0::/64'],
  ['2001:db8:0:1:2:3:4:5:443', '2001:db8:0:1::/64'],
  ['unknown', undefined],
  ['', undefined],
])('the address %j counts as %s', (written, network) => {
  expect(networkOf(written)).toBe(network);
});

test('the rate limit holds when the proxy adds a port', async () => {
  const office = await openOffice({ desk: true, worker: false });
  const { host, port } = new URL(office.settings.desk.url);
  await office.set({ desk: { url: `https://${host}`, listen: `127.0.0.1:${port}` } });
  await office.startWorkerHere();
  const knock = async (address) =>
    (
      await new DeskClient(office).send('POST', '/link/open', {
        fields: { link: 'mistyped' },
        headers: { 'x-forwarded-for': `198.51.100.1, ${address}` },
      })
    ).status;
  for (const address of ['192.0.2.1', '[2001:db8::1]']) {
    const statuses = [];
    for (let attempt = 0; attempt < 31; attempt++)
      statuses.push(await knock(`${address}:${50_000 + attempt}`));
    expect(statuses).toEqual([...Array(30).fill(400), 429]);
  }
});

test('a POST with no length is an empty form', async () => {
  const office = await openOffice({ desk: true });
  const clerk = await DeskClient.as(office, 'clerk');
  expect((await rawPost(clerk, '/sign-in')).status).toBe(400);
  expect((await rawPost(clerk, '/employees/import')).status).toBe(303);
  expect((await clerk.open('/employees')).html).toContain('Choose a file.');
  const search = await rawPost(clerk, '/cases/filter', { body: 'search=Nguy%E1%BB%85n+%2B' });
  expect(search.head).toContain('search=nguy%e1%bb%85n+%2b');
  expect((await rawPost(clerk, '/sign-out', { version: '1.0' })).status).toBe(303);
});

test('a download is whole or visibly broken in either version of HTTP, and the log stays JSON', async () => {
  const office = await openOffice({
    desk: true,
    ownProcesses: true,
    employees: Array.from({ length: 1200 }, (_, index) => person(index + 1)),
  });
  const run = await office.complete('full');
  const clerk = await DeskClient.as(office, 'clerk');
  const path = `/runs/${run.id}/download`;
  const whole = await rawPost(clerk, path, { version: '1.0', body: 'part=1' });
  expect(whole.head).not.toContain('chunked');
  expect(whole.head).toContain(`content-length: ${1200 * 132}`);
  expect(whole.content).toBe(office.content(run));

  const archived = office.path('archive', run.id, `${run.id}.txt.age`);
  writeFileSync(archived, readFileSync(archived).subarray(0, -1));
  const broken = await rawPost(clerk, path, { version: '1.0', body: 'part=1' });
  expect([broken.status, broken.head.includes('attachment')]).toEqual([400, false]);
  await expect(clerk.send('POST', path, { fields: { part: '1' } })).rejects.toThrow(
    /aborted|hang up/,
  );

  const { seen } = office.workers[0];
  await expect.poll(() => seen.stdout + seen.stderr).toContain('A download broke off');
  await clerk.open('/');
  const lines = (seen.stdout + seen.stderr).split('\n').filter(Boolean);
  expect(lines.filter((line) => !line.startsWith('{'))).toEqual([]);
});
