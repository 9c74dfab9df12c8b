// `npm run soak [RUNS] [SEED]`: kills the workers, Temporal and MySQL at random while runs go through.
import { setTimeout as sleep } from 'node:timers/promises';
import { AGENT } from '../support/1042s.ts';
import { enroll, launchBrowser } from '../support/chromium.ts';
import { CLI, launch } from '../support/cli.ts';
import { Office } from '../support/office.ts';
import { startOwnServers } from '../support/servers.ts';
import { until } from '../support/until.ts';
import { seededRandom, Simulation } from './simulation.ts';

const [runs = 300, seed = Date.now() % 1_000_000] = process.argv.slice(2).map(Number);
const say = (line) => process.stdout.write(`${line}\n`);

const own = await startOwnServers();
const office = await Office.open(own.servers, own.folder, {
  ownProcesses: true,
  desk: true,
  settings: { 'steps.heartbeatTimeout': '2s', form1042s: AGENT },
});
const workers = [office.workers[0], await office.startWorker()];
// The commands are not what is killed, and would take a second each to start.
office.ownProcesses = false;
say(
  `${runs} runs, seed ${seed}, on ${(await office.sql('SELECT VERSION() AS version'))[0].version}`,
);

const browser = await launchBrowser();
const page = await enroll(await browser.newPage(), office, 'maria', ['approver']);
page.setDefaultTimeout(8000);

const simulation = new Simulation(office, seededRandom(seed));
const kills = { worker: 0, mysql: 0, temporal: 0, rotation: 0 };
const over = new AbortController();

let lastTurn: Promise<unknown> = Promise.resolve();
const inTurn = (work) => (lastTurn = lastTurn.then(work));

async function replaceWorker(index) {
  workers[index].child.kill('SIGKILL');
  await workers[index].finished;
  workers[index] = await office.startWorker();
}

async function killAtRandom(random) {
  for (;;) {
    await sleep(1000 + random(20_000), undefined, { signal: over.signal }).catch(() => undefined);
    if (over.signal.aborted) return;
    const victim = (['worker', 'worker', 'worker', 'worker', 'mysql', 'temporal'] as const)[
      random(6)
    ];
    const which = random(2);
    kills[victim]++;
    await inTurn(() =>
      victim === 'worker' ? replaceWorker(which) : own.kill(victim).then(own.start),
    );
  }
}

async function decideAtDesk(id, verdict) {
  const button = (name) => page.getByRole('button', { name, exact: true });
  await page.goto(`${office.settings.desk.url}/runs/${id}`);
  if (await button('Sign in with a passkey').isVisible())
    await button('Sign in with a passkey').click();
  if (verdict === 'reject') {
    await page.getByText('Reject it').click();
    await page.getByLabel('What is wrong?').fill('soak');
  }
  await button(verdict === 'reject' ? 'Reject' : 'Approve').click();
  await button('Sign with my passkey').click();
  await until('the decision', async () => (await office.run(id)).verdict, 8000);
}

/** While a run waits. The first try is killed as soon as it has closed the ledger to the old key. */
async function rotateKey() {
  await office.stopWorkers();
  const rotate = () => launch([CLI, 'rotate-key', '--yes'], { env: { SSNV_HOME: office.home } });
  // A worker that was killed counts as running for some seconds.
  await sleep(9000);
  const { child, finished } = rotate();
  await until(
    'the rotation to begin',
    async () =>
      (await office.sql('SELECT 1 FROM key_binding WHERE successor IS NOT NULL')).length > 0 ||
      child.exitCode !== null,
  );
  if (child.kill('SIGKILL')) kills.rotation++;
  await finished;
  const { status, output } = await rotate().finished;
  if (status !== 0) throw new Error(output);
  for (const index of workers.keys()) await replaceWorker(index);
}

async function playRuns() {
  let isRotated = false;
  try {
    for (let number = 0; number < runs; number++) {
      const ending = await simulation.playRun(number, async (id, verdict) => {
        if (!isRotated && number >= runs / 2) {
          isRotated = true;
          await inTurn(rotateKey);
        }
        await (number % 3 === 0
          ? decideAtDesk(id, verdict)
          : simulation.decideByCommand(id, verdict));
      });
      if (number % 20 === 10) await simulation.playW2Check();
      say(`${number + 1}: ${ending}`);
    }
  } finally {
    over.abort();
  }
}

try {
  await Promise.all([killAtRandom(seededRandom(seed + 1)), playRuns()]);
  const files = await simulation.checkRecord();
  const count = async (query) =>
    (await office.sql(`SELECT COUNT(*) AS count FROM ${query}`))[0].count;
  say(`All ${runs} runs and ${files} files match the model, and the record is intact.`);
  say(
    `Decided at the desk: ${await count("audit WHERE actor = 'maria' AND event LIKE '%-accepted'")}`,
  );
  say(
    `Changes of key: ${await count("audit WHERE event = 'data-key-rotated'")}. Kills: ${JSON.stringify(kills)}`,
  );
} finally {
  await browser.close();
  await office.close();
  await own.discard();
}
