// `npm run soak:year [PERIODS] [SEED]`: an office in which nobody does anything unless their list says so.
// `-- --hide CODE` leaves one kind of item off the lists, which must make the year fail.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ITEM_CODES } from '../../../domain/open-items.ts';
import { Office } from '../../support/office.ts';
import { startOwnServers } from '../../support/servers.ts';
import { seededRandom } from '../simulation.ts';
import { deck, Tally } from './chance.ts';
import * as checks from './checks.ts';
import { backUp, loseAndRestore } from './disaster.ts';
import { Faults, startWorkers } from './faults.ts';
import { Model } from './model.ts';
import { eventually } from './patience.ts';
import { EXPORT_FAULTS, Payroll } from './payroll.ts';
import { People } from './people.ts';
import { followRuns, hasFeedCaughtUp, setSchedule } from './runs.ts';
import { Ssa } from './ssa.ts';

const WHOLE_YEAR = 26;
/** The last hires need more runs: one to be sent, one for a correction, and more if SSA loses a record. */
const MOST_CLOSING_PERIODS = 10;

const IN_SECONDS = {
  'steps.heartbeatTimeout': '3s',
  'steps.retryParkedAfter': '1s',
  'steps.remindEvery': '5s',
  'approval.remindEvery': '5s',
  'followUp.remindEvery': '5s',
  'cases.neglectedAfter': '2s',
  'cases.remindEvery': '30s',
  'source.staleAfter': '15s',
  watch: { every: '10s', emailProblemsAfter: '5s', emailTasksAfter: '5s', emailEvery: '30s' },
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { hide: { type: 'string' } },
});
const [periods = WHOLE_YEAR, seed = Date.now() % 1_000_000] = positionals.map(Number);
if (!Number.isInteger(periods) || periods < 2 || !Number.isInteger(seed))
  throw new Error('Give a number of periods, 2 or more, and a whole number as the seed.');
if (values.hide && !ITEM_CODES.includes(values.hide))
  throw new Error(`--hide takes one of these codes: ${ITEM_CODES.join(', ')}`);

const startedAt = Date.now();
const say = (line) =>
  process.stdout.write(
    `${String(Math.round((Date.now() - startedAt) / 1000)).padStart(4)} s  ${line}\n`,
  );

// Each part has its own sequence, so that the timing of one does not change what happens to another.
const seeds = seededRandom(seed);
const newRandom = () => seededRandom(seeds(2 ** 32) ^ seeds(2 ** 16));

const servers = await startOwnServers();
const [feedFolder, safe] = ['incoming', 'safe'].map((name) => join(servers.folder, name));
for (const folder of [feedFolder, safe]) mkdirSync(folder);
const office = await Office.open(servers.servers, servers.folder, {
  worker: false,
  settings: {
    ...IN_SECONDS,
    feed: { folder: feedFolder, every: '3s', settleFor: '100ms' },
    'backup.staleAfter': 'never',
  },
});

const payroll = new Payroll(feedFolder, newRandom());
const world = {
  office,
  feedFolder,
  payroll,
  ssa: new Ssa(payroll, newRandom()),
  model: new Model(),
  tally: new Tally(),
  period: 0,
  /** The runs that the approver means to reject. */
  rejected: new Set(),
  parkedRuns: new Set(),
};
const faults = new Faults(world, servers, newRandom());
const people = new People(world, newRandom(), values.hide);
const nextExportFault = deck(newRandom(), [...EXPORT_FAULTS, '', '', '', '', '']);

/** A closing period has no hires and no faults. */
async function playPeriod(fire, { isClosing = false } = {}) {
  world.period++;
  payroll.answerLetters();
  if (!isClosing) payroll.change();
  const exportFault = isClosing ? '' : nextExportFault();
  if (exportFault) world.tally.add(`export ${exportFault}`);
  if (!['late', 'missing'].includes(exportFault)) await payroll.export(exportFault);
  const selection = fire(world.period).then((id) => followRuns(world).then(() => id));
  const outages = isClosing ? [] : faults.begin(selection);
  const run = await selection;
  if (exportFault === 'late') await payroll.export();
  await people.work(faults);
  checks.checkNobodyFellThrough(world);
  const mishaps = [
    exportFault && `export ${exportFault}`,
    ...outages.map((name) => `${name} down`),
  ];
  say([`${world.period}: ${run}`, ...mishaps.filter(Boolean)].join(', '));
}

async function playYear() {
  await startWorkers(office);
  await payroll.export();
  await eventually('the first export', () => hasFeedCaughtUp(world));
  const fire = await setSchedule(office, periods + MOST_CLOSING_PERIODS);

  while (world.period < Math.floor(periods / 2)) await playPeriod(fire);
  const backup = await backUp(world, safe);
  await playPeriod(fire);
  await loseAndRestore(world, backup);
  await people.work(faults);
  say(`Restored the backup from before period ${world.period}`);
  while (world.period < periods) await playPeriod(fire);

  do await playPeriod(fire, { isClosing: true });
  while (
    checks.unfinishedEmployees(world).length > 0 &&
    world.period < periods + MOST_CLOSING_PERIODS
  );
}

try {
  const [{ version }] = await office.sql('SELECT VERSION() AS version');
  say(`${periods} periods, seed ${seed}, on ${version}`);
  await playYear();
  const { verified, documented } = await checks.checkEveryoneIsDone(world);
  const files = await checks.checkFiles(world);
  await checks.checkRecord(world);
  await checks.checkNobodyRetried(world);
  world.tally.add('run parked', world.parkedRuns.size);
  for (const [what, count] of Object.entries(world.tally.counts).toSorted())
    say(`${what}: ${count}`);
  if (periods >= WHOLE_YEAR) checks.checkEveryMishapHappened(world);
  say(`${verified} employees are verified and ${documented} documented, with no retry by hand.`);
  say(`All ${files} files match the model, and the record is intact.`);
} finally {
  // An outage that ended after this would start a server that nobody stops.
  await faults.ended.catch(() => undefined);
  await office.close();
  await servers.discard();
}
