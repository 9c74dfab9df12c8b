// The approver and ops, and the rounds in which everyone works through their list.
import { fail } from 'node:assert';
import { setTimeout as sleep } from 'node:timers/promises';
import { onceIn } from './chance.ts';
import { clerk } from './clerk.ts';
import { insist, PATIENCE_MS } from './patience.ts';
import { areRunsAtRest, followRuns, hasFeedCaughtUp } from './runs.ts';

/** Nobody acts on these. They must go away by themselves before a period can end. */
const OUTAGE_CODES = ['server-down', 'worker-down', 'list-incomplete', 'run-parked'];

const commandOf = ({ next }) => next.replace(/^ssnv /, '');

function approver({ office, rejected, tally }, random) {
  const rejects = onceIn(random, 6);
  const read = new Set();
  return {
    async 'approval-due'({ run }, command) {
      const { workflowId } = await insist(office, `status ${run}`);
      await insist(office, command);
      if (!read.has(workflowId) && !workflowId.includes('by-hand') && rejects()) {
        rejected.add(run);
        tally.add('run rejected');
      }
      read.add(workflowId);
      const decision = rejected.has(run) ? `reject ${run} --reason Unsure` : `approve ${run}`;
      // If an outage gets in the way, the run is still on the list in the next round.
      await office.cli(`${decision} --yes --as manager`);
      return true;
    },
  };
}

function operator({ office }) {
  return {
    async 'feed-failed'(_item, command) {
      await office.cli(command);
      return true;
    },
    async 'people-unconfirmed'(_item, command) {
      await insist(office, `${command} --yes`);
      return true;
    },
    // The clerk has it too, and asks payroll.
    'payroll-stale': async () => false,
  };
}

/** Each person maps an item's code to what they do about it, which returns false if that is nothing. */
export class People {
  readonly #world;
  readonly #byRole;
  readonly #hiddenCode;

  constructor(world, random, hiddenCode) {
    this.#world = world;
    this.#hiddenCode = hiddenCode;
    this.#byRole = {
      operator: operator(world),
      approver: approver(world, random),
      clerk: clerk(world, random),
    };
  }

  /** Returns when the outages are over, the work has stopped moving, and nobody has anything to do. */
  async work(faults) {
    const world = this.#world;
    const deadline = Date.now() + 2 * PATIENCE_MS;
    for (;;) {
      if (faults.areOver) await faults.ended;
      const wasAtRest = faults.areOver && (await isAtRest(world));
      const pending = await this.#round();
      if (wasAtRest && pending.length === 0) return followRuns(world);
      if (Date.now() > deadline)
        fail(`The work never ends. On the lists: ${JSON.stringify(pending, null, 2)}`);
      if (pending.every(({ code }) => OUTAGE_CODES.includes(code))) await sleep(200);
    }
  }

  /** Returns the items that someone acted on, or must wait out. */
  async #round() {
    const pending = [];
    for (const [role, person] of Object.entries<any>(this.#byRole)) {
      const items = await insist(this.#world.office, `today --role ${role}`);
      for (const item of items.filter(({ code }) => code !== this.#hiddenCode)) {
        if (OUTAGE_CODES.includes(item.code)) {
          pending.push(item);
          continue;
        }
        if (!person[item.code]) fail(`The ${role} did not expect ${item.code}: ${item.message}`);
        await followRuns(this.#world);
        if (await person[item.code](item, commandOf(item))) pending.push(item);
      }
    }
    return pending;
  }
}

async function isAtRest(world) {
  try {
    return (await areRunsAtRest(world.office)) && (await hasFeedCaughtUp(world));
  } catch {
    // A connection that an outage broke fails once more.
    return false;
  }
}
