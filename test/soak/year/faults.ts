// Outages that begin at a random moment of a period, and end by themselves. With a feed, the payroll
// source is the feed's folder.
import { rename } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { deck } from './chance.ts';
import { eventually } from './patience.ts';

const WORKERS = 2;

const OWN = ['ledger', 'Temporal', 'one worker', 'both workers'];
/** A run can select without these. */
const OUTSIDE = ['SMTP', "feed's folder"];

/** One outage from each group can fall in a period, so some overlap. A blank is none. */
const GROUPS = [
  [...OWN, '', ''],
  [...OUTSIDE, ''],
];

export const OUTAGES = [...OWN, ...OUTSIDE];

const isRunning = ({ child }) => child.exitCode === null && child.signalCode === null;

/** Does a service manager's work: starts workers until there are enough. */
export async function startWorkers(office) {
  const lacking = WORKERS - office.workers.filter(isRunning).length;
  await Promise.all(Array.from({ length: lacking }, () => office.startWorker()));
}

export class Faults {
  readonly #world;
  readonly #random;
  readonly #decks;
  readonly #outages;
  #ongoing = 0;
  #ended: Promise<unknown> = Promise.resolve();

  constructor(world, servers, random) {
    const { office, feedFolder } = world;
    const away = `${feedFolder}-unmounted`;
    const killWorkers = (count) => async () => {
      const victims = office.workers.filter(isRunning).slice(0, count);
      for (const { child } of victims) child.kill('SIGKILL');
      await Promise.all(victims.map(({ finished }) => finished));
    };
    const restartMail = () =>
      eventually('the mail port', () => office.startMail().then(() => true));
    this.#outages = {
      ledger: [() => servers.kill('mysql'), servers.start],
      Temporal: [() => servers.kill('temporal'), servers.start],
      'one worker': [killWorkers(1), () => startWorkers(office)],
      'both workers': [killWorkers(WORKERS), () => startWorkers(office)],
      SMTP: [() => office.stopMail(), restartMail],
      "feed's folder": [() => rename(feedFolder, away), () => rename(away, feedFolder)],
    };
    this.#world = world;
    this.#random = random;
    this.#decks = GROUPS.map((group) => deck(random, group));
  }

  get areOver() {
    return this.#ongoing === 0;
  }

  /** Rejects if something could not be brought back. */
  get ended() {
    return this.#ended;
  }

  /** Returns the names of this period's outages. `selection` resolves when its run has selected. */
  begin(selection) {
    const names = this.#decks.map((draw) => draw()).filter(Boolean);
    this.#ended = Promise.all(names.map((name) => this.#suffer(name, selection)));
    this.#ended.catch(() => undefined);
    return names;
  }

  async #suffer(name, selection) {
    const [fail, comeBack] = this.#outages[name];
    // Half begin at once, since the feed and the selection are over in a moment.
    const startsAfter = this.#random(2) * this.#random(2500);
    const lasts = 500 + this.#random(2500);
    this.#ongoing++;
    try {
      await sleep(startsAfter);
      await fail();
      this.#world.tally.add(`${name} down`);
      // However slow the machine is, the run then meets the outage.
      if (OUTSIDE.includes(name)) await selection;
      if (name === 'SMTP') await this.#untilParkedOrEnded(await selection);
      await sleep(lasts);
      await comeBack();
    } finally {
      this.#ongoing--;
    }
  }

  /** Temporal's own retries would hide a short outage, and no run would have to heal. */
  #untilParkedOrEnded(id) {
    return eventually(`${id} to park or end`, async () => {
      const { state, ended_at } = await this.#world.office.run(id);
      return state === 'needs-attention' || ended_at;
    });
  }
}
