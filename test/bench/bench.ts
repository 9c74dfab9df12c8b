// `npm run bench [SECTION...]`. docs/performance.md gives the method and the last figures.
import { strictEqual } from 'node:assert';
import { existsSync, rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { CLI } from '../support/cli.ts';
import { startingZeroSsn } from '../support/nacha.ts';
import { Office } from '../support/office.ts';
import { startOwnServers } from '../support/servers.ts';
import { importing, ssaResults, upload } from '../support/ssa.ts';
import { until } from '../support/until.ts';
import { benchBackup } from './backup.ts';
import { benchDesk, benchUploads } from './desk.ts';
import { median, peakMegabytes, report, runToEnd, seconds } from './measure.ts';
import { baselineSeconds, fillPayroll, idOf, WORKFORCES } from './payroll.ts';
import { benchDecade, benchRotation, benchSealing } from './integrity.ts';
import { benchW2 } from './w2.ts';
import { benchRaise } from './raise.ts';
import { benchForms } from './1042s.ts';
import { benchFeed, benchOldFiles } from './feed.ts';
import { benchFullExport, benchMonthlyRun, timedRun } from './runs.ts';
import { benchImport } from './import.ts';

const own = await startOwnServers();

async function withOffice(count, work, { workforce, ...options }: any = {}) {
  const office = await Office.open(own.servers, own.folder, {
    ownProcesses: true,
    settings: { steps: {} },
    ...options,
  });
  try {
    await fillPayroll(office, count, workforce);
    return await work(office);
  } finally {
    await office.sql(`DROP DATABASE ${office.name}`);
    await office.close();
    rmSync(office.home, { recursive: true });
  }
}

const sections = {
  async million() {
    await withOffice(1_000_000, async (office) => {
      await benchFullExport(office);
      await benchMonthlyRun(office);
    });
    await withOffice(1_000_000, benchFullExport, { workforce: WORKFORCES.edited });
  },

  async scale() {
    const times = [];
    for (const count of [250_000, 2_500_000]) {
      await withOffice(count, async (office) => {
        times.push(await timedRun(office, 'full', count));
        strictEqual(office.list('outbox').length, count / 250_000);
        await timedRun(office, '2026-01', 0);
        report(`Full export of ${count.toLocaleString('en-US')}`, times.at(-1), 's');
        report(
          "  worker's peak memory, with a monthly run after it",
          peakMegabytes(office.workers[0].child.pid),
          'MB',
          600,
        );
      });
    }
    report('Time per employee, large against small', times[1] / times[0] / 10, 'x', 1.2);
  },

  import: () => withOffice(1_000_000, benchImport),

  async feed() {
    await withOffice(1_000_000, benchFeed);
    await withOffice(100, benchOldFiles);
  },

  latency: () =>
    withOffice(10_000, async (office) => {
      await office.complete('full');
      const latency = await median(3, async (round) => {
        await office.sql("UPDATE employees SET last_name = CONCAT('Mc', last_name) LIMIT 200");
        const { id, counts } = await office.start(`2026-0${round + 1}`);
        strictEqual(counts.written, 200);
        const approving = office.approve(id);
        const time = await seconds(() =>
          until('the file', () => existsSync(office.path('outbox', `${id}.txt`))),
        );
        await approving;
        return time;
      });
      report('From typing `ssnv approve` to 200 changes on disk', latency, 's', 2);
    }),

  results: () =>
    withOffice(250_000, async (office) => {
      const run = await office.complete('full');
      const oneInFifty = Array.from({ length: 5000 }, (_, index) => [idOf(index * 50 + 1), '5']);
      const args = importing(
        office,
        ssaResults(office.content(run), upload(1), Object.fromEntries(oneInFifty)),
      );
      const time = await seconds(async () =>
        strictEqual((await office.json(args)).outcomes['name-mismatch'], 5000),
      );
      report('Importing 250,000 results, 2% of them mismatches', time, 's', 15);
      report(
        '  against the baseline for as many',
        time / (await baselineSeconds(office, 250_000)),
        'x',
      );
    }),

  desk: () => withOffice(1_000_000, benchDesk, { desk: true }),

  uploads: () => withOffice(100, benchUploads, { desk: true }),

  sealing: () => withOffice(1_000_000, benchSealing, { worker: false }),

  async rotation() {
    for (const count of [250_000, 1_000_000])
      await withOffice(count, (office) => benchRotation(office, count));
  },

  backup: () => withOffice(1_000_000, benchBackup),

  decade: () =>
    withOffice(100_000, (old) => withOffice(100_000, (young) => benchDecade(old, young))),

  w2: () => withOffice(1_000_000, benchW2),

  raise: () => withOffice(1_000_000, benchRaise),

  '1042s': () => withOffice(1_000_000, benchForms),

  nacha: () =>
    withOffice(100_000, async (office) => {
      await office.sql("UPDATE employees SET ssn = '000000000' WHERE employee_id LIKE '%0'");
      const args = startingZeroSsn(office, [
        {
          entries: Array.from({ length: 100_000 }, (_, index) => ({
            id: idOf(index + 1),
            cents: 12_345,
          })),
        },
      ]);
      const time = await seconds(async () =>
        strictEqual((await office.json(args)).counts.reported, 10_000),
      );
      report('Zero-SSN report of 100,000 entries, 10% reported', time, 's', 10);
      report(
        '  against the baseline for as many',
        time / (await baselineSeconds(office, 100_000)),
        'x',
      );
    }),

  startup: () =>
    withOffice(100, async (office) => {
      const ended = await office.complete('2026-01');
      const waiting = await office.start('full');
      const time = (...args) =>
        median(15, () =>
          seconds(() => runToEnd(process.execPath, args, { SSNV_HOME: office.home })),
        );
      const bare = await time('-e', '0');
      report('node -e 0', bare * 1000, 'ms');
      report('ssnv --help', (await time(CLI, '--help')) / bare, 'x', 3);
      report('ssnv status, of an ended run', (await time(CLI, 'status', ended.id)) / bare, 'x', 12);
      report(
        'ssnv status, of a waiting run',
        (await time(CLI, 'status', waiting.id)) / bare,
        'x',
        12,
      );
    }),
};

process.stdout.write(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}\n`);
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections))
    await sections[name]();
} finally {
  await own.discard();
}
