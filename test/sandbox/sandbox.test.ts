import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createConnection } from 'mysql2/promise';
import { expect, onTestFinished, test, vi } from 'vitest';
import { discardOnExit } from '../../sandbox/stop.ts';
import { CLI, launch, ssnv, succeeding } from '../support/cli.ts';
import { modelFile } from '../support/model.ts';
import { csvOf, people } from '../support/people.ts';
import { scratchFile, scratchFolder } from '../support/scratch.ts';
import { until } from '../support/until.ts';
import { crlf, ssaResults, upload } from '../support/ssa.ts';

/** Every sandbox process has its folder in its arguments or its environment. */
function processesUsing(folder) {
  return execFileSync('ps', ['axeww'], { encoding: 'utf8', maxBuffer: 2 ** 26 })
    .split('\n')
    .filter((line) => line.includes(folder));
}

test('up, down and up again keep the data and a waiting run', async () => {
  const home = join(scratchFolder(), 'my home');
  onTestFinished(discardOnExit(join(home, 'sandbox')));
  const json = async (...args) =>
    JSON.parse((await succeeding(ssnv([...args, '--json'], { env: { SSNV_HOME: home } }))).stdout);

  const first = await json('up', '--detach');
  expect(Object.keys(first)).toEqual([
    'databaseUrl',
    'temporalAddress',
    'temporalUi',
    'outbox',
    'archive',
    'mailbox',
    'workerPid',
    'dropBox',
    'deskUrl',
    'feedFolder',
  ]);
  expect((await fetch((await json('desk', 'link', '--as', 'clerk')).url)).status).toBe(200);
  expect((await fetch(first.temporalUi)).status).toBe(200);
  for (const way of [
    { host: '127.0.0.1', port: Number(new URL(first.databaseUrl).port) },
    { socketPath: join(home, 'sandbox/mysql/mysql.sock') },
  ]) {
    await expect(createConnection({ ...way, user: 'root' })).rejects.toThrow(/denied|not allowed/);
  }
  await json('employees', 'import', scratchFile('e.csv', csvOf(people(2))));
  const { id } = await json('start', 'full', '--wait');
  expect(await json('up', '--detach')).toEqual(first);

  await json('down');
  expect(processesUsing(join(home, 'sandbox/mysql'))).toEqual([]);
  // It has exited, but its process ID lingers until the system has reaped it.
  await vi.waitFor(() => expect(() => process.kill(first.workerPid, 0)).toThrow('ESRCH'), 30_000);
  await json('up', '--detach');
  const { files } = await json('approve', id, '--yes', '--wait');
  expect(readFileSync(files[0].path, 'latin1')).toBe(modelFile(people(2)));
  expect(readdirSync(first.mailbox)).toHaveLength(2);
});

test('the demo gives a complete month and a partial one, and leaves no process', async () => {
  const TMPDIR = scratchFolder();
  const { stdout, stderr } = await succeeding(
    ssnv(['demo', '--json'], { env: { TMPDIR, SSNV_DATABASE_URL: 'not used' } }),
  );
  const { runs } = JSON.parse(stdout);
  expect(runs.slice(0, 2).map(({ counts }) => [counts.read, counts.written])).toEqual([
    [12, 10],
    [13, 5],
  ]);
  for (const { files } of runs) await succeeding(ssnv(['check', files[0].path]));
  expect(processesUsing(TMPDIR)).toEqual([]);
  expect(stderr).toMatch(
    /12 invented.*selects 10.*back 2.*10 records.*verify 9 of 10.*Hartwell.*the 5 new.*is closed/s,
  );
  expect(stderr.split('\n').length).toBeLessThan(30);
});

test('with --full, the demo shows each screen, and makes a letter and the report', async () => {
  const TMPDIR = scratchFolder();
  const { stdout } = await succeeding(ssnv(['demo', '--full'], { env: { TMPDIR } }));
  expect(stdout).toMatch(/Control totals.*Payroll has another SSN now.*Verified by SSA/s);
  expect(readdirSync(/The letter and the report are in (.*)/.exec(stdout)![1])).toEqual(
    expect.arrayContaining(['letter-E1001.pdf', 'report.html']),
  );
});

test("the demo does the job for the user's own file", async () => {
  const file = scratchFile('e.csv', csvOf(people(2)));
  const { stdout } = await succeeding(ssnv(['demo', file], { env: { TMPDIR: scratchFolder() } }));
  expect(readFileSync(/File for SSA +(\/.*\.txt)$/m.exec(stdout)![1], 'latin1')).toBe(
    modelFile(people(2)),
  );
  expect(stdout).toContain(`ssnv demo ${file} --keep`);
});

test('with --keep, the file stays in the lasting sandbox and can be followed up', async () => {
  const options = { env: { SSNV_HOME: join(scratchFolder(), 'home') } };
  onTestFinished(async () => void (await ssnv(['down'], options)));
  expect((await ssnv(['demo', '--keep'], options)).stderr).toContain('needs your own file');
  const file = scratchFile('e.csv', csvOf(people(2)));
  const { stdout } = await succeeding(ssnv(['demo', file, '--keep', '--json'], options));
  const [{ id, files }] = JSON.parse(stdout).runs;
  const results = scratchFile(
    'r.out',
    crlf(ssaResults(readFileSync(files[0].path, 'latin1'), upload(1))),
  );
  const imported = await succeeding(ssnv(['results', 'import', results, '--json'], options));
  expect(JSON.parse(imported.stdout)).toMatchObject({ run: id, outcomes: { verified: 2 } });
});

test.each([
  ['SIGINT', 'Starting'],
  ['SIGINT', 'ssnv start'],
  ['SIGKILL', 'ssnv start'],
])('%s at "%s" leaves no process behind', async (signal, moment) => {
  const TMPDIR = scratchFolder();
  const demo = launch([CLI, 'demo'], { env: { TMPDIR } });
  await until(moment, () => (demo.seen.stdout + demo.seen.stderr).includes(moment));
  expect(processesUsing(TMPDIR)).not.toEqual([]);
  demo.child.kill(signal as any);
  await demo.finished;
  await expect.poll(() => processesUsing(TMPDIR)).toEqual([]);
});
