import { deepStrictEqual, strictEqual } from 'node:assert';
import { mkdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { startGpg } from '../support/gpg.ts';
import { csvOf, person } from '../support/people.ts';
import { exportPayroll } from './import.ts';
import { median, peakMegabytes, report, seconds } from './measure.ts';

const RENAME =
  "UPDATE employees SET last_name = CONCAT('Mc', last_name) WHERE RIGHT(employee_id, 2) = '00'";

function dropOld(office, name, content, minutesAgo) {
  const madeAt = new Date(Date.now() - minutesAgo * 60_000);
  writeFileSync(office.path('incoming', name), content);
  utimesSync(office.path('incoming', name), madeAt, madeAt);
}

/** An encrypted export with 1% changed, against a clerk's import of the same rows in the clear. */
export async function benchFeed(office) {
  const gpg = startGpg();
  const key = gpg.makeKey('office');
  const path = await exportPayroll(office);
  const encrypted = gpg.file(readFileSync(path), { to: key.publicKey });
  mkdirSync(office.path('incoming'));
  await office.set({ feed: { folder: 'incoming', every: '3000d', pgp: { key: key.privateKey } } });

  const rounds: any[] = [];
  for (let round = 0; round < 3; round++) {
    await office.sql(RENAME);
    const baseline = await seconds(async () =>
      strictEqual((await office.json(['employees', 'import', path])).changed, 10_000),
    );
    await office.sql(RENAME);
    dropOld(office, 'staff.pgp', encrypted, 10);
    const time = await seconds(async () =>
      strictEqual((await office.json('feed run')).files[0].changed, 10_000),
    );
    rounds.push({ time, baseline });
  }
  gpg.stop();
  rmSync(office.path('incoming'), { recursive: true });
  report(
    'An encrypted export of 1,000,000, 1% changed',
    await median(3, (at) => rounds[at].time),
    's',
  );
  report(
    '  against a plain import',
    await median(3, (at) => rounds[at].time / rounds[at].baseline),
    'x',
    1.5,
  );
  report("  worker's peak memory", peakMegabytes(office.workers[0].child.pid), 'MB', 600);
}

export async function benchOldFiles(office) {
  mkdirSync(office.path('incoming'));
  await office.set({ feed: { folder: 'incoming', every: '3000d' } });
  for (let number = 0; number < 1000; number++)
    dropOld(office, `staff-${number}.csv`, csvOf([person(1)]), 2000 - number);
  strictEqual((await office.json('feed run')).files.length, 1000);
  const time = await median(3, () =>
    seconds(async () => deepStrictEqual((await office.json('feed run')).files, [])),
  );
  report('`ssnv feed run` on 1,000 old files', time, 's', 2);
}
