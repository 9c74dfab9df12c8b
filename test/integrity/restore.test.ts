import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { createPool } from 'mysql2/promise';
import { expect, test } from 'vitest';
import { openOffice } from '../support/fixtures.ts';
import { importing, sentRun, ssaResults, upload } from '../support/ssa.ts';

const RUNBOOK = readFileSync('docs/runbook.md', 'utf8');

/** Runs the runbook's line that begins so, with this office's names in place of its own. */
function fromRunbook(office, start, database) {
  const { port } = new URL(office.settings.database.url);
  const line = RUNBOOK.split('\n')
    .map((each) => each.trim())
    .find((each) => each.startsWith(`${start} `))!;
  const login = `--no-defaults -h 127.0.0.1 -P ${port} -u ${office.name} -pp`;
  const ownTools = process.env.SSNV_MYSQL_SERVER
    ? `${dirname(process.env.SSNV_MYSQL_SERVER)}:`
    : '';
  execFileSync(
    'bash',
    ['-c', line.replace(start, `${start} ${login}`).replace(/ ssnv /, ` ${database} `)],
    { cwd: office.home, stdio: 'pipe', env: { PATH: ownTools + process.env.PATH } },
  );
}

test("the runbook's restore by hand works word for word, keeps every archive, and tells ops what to redo", async () => {
  const office = await openOffice();
  const account = `${office.name}@'127.0.0.1'`;
  const restored = `${office.name}_restored`;
  const workersGrant = /^GRANT .* TO 'worker'.*/m.exec(readFileSync('docs/setup.md', 'utf8'))![0];
  const asAdmin = (sql, database) =>
    office.sql(sql.replace(/\bssnv\b/g, database).replaceAll("'worker'@'%'", account));
  await asAdmin(`CREATE USER ${account} IDENTIFIED BY 'p'; ${workersGrant}`, office.name);

  await office.complete('2026-01');
  await office.change('E0001', { first_name: 'Bea' });
  const approvedLater = await office.start('2026-02');
  const stillWaiting = await office.start('full');
  const rejectedLater = await office.start('full');
  fromRunbook(office, 'mysqldump', office.name);

  const results = ssaResults(office.content(await office.approve(approvedLater.id)), upload(2));
  await office.json(importing(office, results));
  await office.json(`reject ${rejectedLater.id} --yes --reason No`);
  await office.change('E0002', { first_name: 'Cy' });
  const unknown = await sentRun(office, '2026-03', 3);
  const unknownWaiting = await office.start('full');
  await office.stopWorkers();
  const archived = () =>
    readdirSync(office.path('archive'), { recursive: true, encoding: 'utf8' }).filter((path) =>
      /\.(age|json)$/.test(path),
    ).length;
  const filesBefore = archived();

  await asAdmin(
    `${/```sql\n([^`]*CREATE DATABASE[^`]*)```/.exec(RUNBOOK)![1].trim()} ${workersGrant}`,
    restored,
  );
  fromRunbook(office, 'mysql', restored);
  await office.set({ 'database.url': office.settings.database.url.replace(office.name, restored) });
  // A look at the loaded ledger must not end the runs that can still be completed.
  expect((await office.cli('runs')).stderr).toMatch(/ledger is out of date[^]*ssnv recover/);
  const recovery = await office.json('recover --yes');
  expect(recovery).toMatchObject({
    adopted: [{ run: approvedLater.id, approvedBy: ['manager'] }],
    setAside: [{ run: unknown.id, approvedBy: ['manager'] }],
    results: [{ run: approvedLater.id }],
    lostImports: [],
    cancelled: [rejectedLater.id],
    terminated: expect.arrayContaining([unknownWaiting.workflowId]),
    check: { findings: [] },
  });
  expect((await office.email(/was restored/)).text).toMatch(
    /monthly-2026-02,\s+approved[^]*monthly-2026-03,\s+approved/,
  );
  expect((await office.email(/was restored/)).text).toContain(unknownWaiting.workflowId);
  expect(await office.json('recover --yes')).toMatchObject({
    since: recovery.since,
    adopted: [],
    setAside: [],
    cancelled: [],
    check: { intact: true },
  });
  expect(archived()).toBe(filesBefore);

  expect((await office.json('people confirm --yes')).confirmed).toBe(true);

  await office.pool.end();
  office.pool = createPool({
    uri: office.settings.database.url,
    allowPublicKeyRetrieval: true,
  } as any);
  await office.startWorker();
  expect(await office.json(`status ${approvedLater.id}`)).toMatchObject({
    state: 'completed',
    approvedBy: ['manager'],
  });
  expect((await office.json(importing(office, results))).run).toBe(approvedLater.id);
  await office.change('E0002', { first_name: 'Cy' });
  expect(await office.complete('2026-03')).toMatchObject({
    id: unknown.id,
    counts: { written: 1 },
  });
  expect((await office.approve(stillWaiting.id)).state).toBe('completed');
  expect((await office.json('audit verify')).findings).toEqual([]);
  expect((await office.json('archive verify')).ok).toBe(true);
});
