import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { Readable } from 'node:stream';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readFormBody } from '../../desk/actions/form-body.ts';
import { Task } from '../../desk/actions/task.ts';
import { Tasks } from '../../desk/actions/tasks.ts';
import { UploadBudget } from '../../desk/actions/uploads.ts';
import { file, follow, inspect, openBrowser, press, sees } from '../support/browser.ts';
import { DeskClient } from '../support/desk-client.ts';
import { openOffice } from '../support/fixtures.ts';

/** There is room for one of these, and not for two. */
const EMPLOYEES = `employee_id,ssn,first_name,last_name\nE9,531471009,Bo,Yu${'\n'.repeat(60_000)}`;
const settings = { 'desk.maxUploadMegabytes': 0.1, 'desk.uploadMemoryMegabytes': 0.1 };

const uploading = (client, path = '/employees/import') =>
  client.submit(path, { file: new File([EMPLOYEES], 'employees.csv') });

test('all uploads share one budget, and each way of ending gives its share back', async () => {
  const office = await openOffice({ desk: true, settings });
  const clerk = await DeskClient.as(office, 'clerk');
  const operator = await DeskClient.as(office, 'operator');
  const preview = async () => {
    await expect.poll(async () => (answer = await uploading(clerk)).status).toBe(200);
    expect(answer.html).toContain('Check the import');
    return answer.path;
  };
  let answer;

  const first = await preview();
  const own = await uploading(clerk, '/w2');
  expect([own.status, own.html]).toEqual([503, expect.stringContaining(first)]);
  const other = await uploading(operator, '/start/raise');
  expect(other.html).toContain('The desk is busy');
  expect(other.html).not.toContain(first);
  expect((await clerk.submit('/employees', { search: 'Nguyễn' })).status).toBe(200);

  expect((await clerk.submit(`${first}?question=1`)).html).toContain('1 added');
  const left = await preview();
  await clerk.submit(`${left}/leave`);
  expect((await clerk.submit(`${left}?question=1`)).status).toBe(404);
  await preview();
  await clerk.submit('/sign-out');
  clerk.cookie = (await DeskClient.as(office, 'clerk')).cookie;

  const { host, port } = new URL(clerk.origin);
  const stalled = request({
    host: '127.0.0.1',
    port,
    method: 'POST',
    path: '/w2',
    headers: {
      host,
      origin: clerk.origin,
      cookie: clerk.cookie,
      'content-type': 'multipart/form-data; boundary=b',
      'content-length': 60_000,
    },
  }).on('error', () => undefined);
  stalled.write('--b\r\nContent-Disposition: form-data; name="file"; filename="w2"\r\n\r\nRA12');
  await expect.poll(async () => (await uploading(operator, '/start/raise')).status).toBe(503);
  stalled.destroy();
  await once(stalled, 'close').catch(() => undefined);
  await preview();
});

test('leaving the preview frees its upload, and reloading or answering it does not', async () => {
  const office = await openOffice({ desk: true, settings });
  const context = await (await openBrowser()).newContext();
  const page = await context.newPage();
  await page.goto((await office.json('desk link --as clerk')).url);
  await press(page, 'Sign in as clerk');
  await sees(page, 'For you');
  const send = async (tab, expected) => {
    await tab.goto(`${office.settings.desk.url}/employees`);
    await tab.getByLabel('CSV file or Excel workbook').setInputFiles(file('e.csv', EMPLOYEES));
    await press(tab, 'Preview the import');
    await sees(tab, expected);
    await tab.waitForLoadState();
  };
  const clerk = await DeskClient.as(office, 'clerk');
  const isFree = async () => (await uploading(clerk, '/start/none')).status !== 503;

  await send(page, 'Check the import');
  const second = await context.newPage();
  await send(second, 'The desk is busy');
  await inspect(second, 'busy');
  await follow(page, 'Today');
  await expect.poll(isFree).toBe(true);

  await send(second, 'Check the import');
  await second.close({ runBeforeUnload: true });
  await expect.poll(isFree).toBe(true);

  await send(page, 'Check the import');
  await page.reload();
  await inspect(page, 'preview');
  await press(page, 'Import');
  await sees(page, '1 added');
});

test('viewing a task does not extend its 30 minutes', async () => {
  const clock = vi.spyOn(performance, 'now');
  onTestFinished(() => clock.mockRestore());
  const atMinute = async (minute) => {
    clock.mockReturnValue(1 + minute * 60_000);
    // The cache reads the clock at most once in a millisecond.
    await new Promise((resolve) => setTimeout(resolve, 5));
  };
  const tasks = new Tasks();
  const task = new Task({ owner: 'a', title: '', role: undefined, back: '/', upload: undefined });
  await atMinute(0);
  tasks.keep(task);
  const asked = task.ask('Go on?', () => undefined as any).catch(({ message }) => message);
  await atMinute(29);
  expect(tasks.of('a', task.id)).toBe(task);
  await atMinute(31);
  expect(() => tasks.of('a', task.id)).toThrow('no longer here');
  expect(await asked).toContain('no answer in time');
});

test.each([100, 65_536, 1_000_000])('files arrive intact in pieces of %i bytes', async (size) => {
  const contents = [randomBytes(300_000), Buffer.alloc(0), randomBytes(70_000)];
  const form = new FormData();
  for (const content of contents) form.append('file', new File([content], 'Nguyễn.csv'));
  form.append('note', 'Łukasz');
  const encoded = new Response(form);
  const body = Buffer.from(await encoded.arrayBuffer());
  const pieces = Array.from({ length: Math.ceil(body.length / size) }, (_, index) =>
    body.subarray(index * size, (index + 1) * size),
  );
  const { files, texts } = await readFormBody(
    Object.assign(Readable.from(pieces), {
      headers: { 'content-type': encoded.headers.get('content-type') },
    }) as any,
    { bytes: 2 ** 20, refusal: undefined as any },
    (bytes) => new UploadBudget().reserve(bytes, Infinity),
  );
  expect(files.map(({ name, content }) => [name, content.toString('hex')])).toEqual(
    contents.map((content) => ['Nguyễn.csv', content.toString('hex')]),
  );
  expect(texts).toEqual([['note', 'Łukasz']]);
});
