// What the clerk does about each item on the list, now and then wrongly.
import { strictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { onceIn } from './chance.ts';
import { eventually, insist } from './patience.ts';
import { hasFeedCaughtUp } from './runs.ts';

export function clerk(world, random) {
  return { ...feedWork(world), ...fileWork(world, random), ...caseWork(world, random) };
}

function feedWork(world) {
  const { office, payroll, tally } = world;
  const openFiles = async () => (await insist(office, 'feed status')).open;
  const decide = (name, command) =>
    insist(office, command, async () => (await openFiles()).every((file) => file.name !== name));
  const importOf = async (name) =>
    (await insist(office, 'employees imports')).find(({ file }) => file === name);

  async function acceptAndUndo(name) {
    await decide(name, `feed accept ${name} --yes`);
    const mistake = await importOf(name);
    // A later export can clear the file before it is accepted.
    if (!mistake) return;
    await insist(office, `employees undo ${mistake.id} --yes`, async () =>
      Boolean((await importOf(name)).undoneAt),
    );
    tally.add('wrong import undone');
  }

  async function decideOnFiles() {
    for (const { name, added } of await openFiles())
      await (added >= payroll.employees.length / 2
        ? acceptAndUndo(name)
        : decide(name, `feed skip ${name}`));
    return true;
  }

  return {
    'feed-held': decideOnFiles,
    'feed-failed': decideOnFiles,
    async 'payroll-stale'() {
      await eventually('the feed', () => hasFeedCaughtUp(world));
      // Payroll exports once a period, and again only if that file never came or was of no use.
      if (payroll.hasSoundExport || (await openFiles()).length > 0) return false;
      await payroll.export();
      tally.add('export asked for');
      return true;
    },
  };
}

function fileWork(world, random) {
  const { office, model, ssa, tally } = world;
  const mistypes = onceIn(random, 5);
  return {
    async 'run-rejected'() {
      await eventually('the feed', () => hasFeedCaughtUp(world));
      // If an outage gets in the way, the item is still there in the next round.
      await office.cli('start changes --as clerk');
      return true;
    },
    async 'upload-due'({ run }, command) {
      const [{ path }] = (await insist(office, `status ${run}`)).files;
      const content = readFileSync(path, 'latin1');
      strictEqual(content, model.fileOf(run), `${run} differs from the model`);
      const confirmation = ssa.upload(content);
      const typed = mistypes() ? `${confirmation.slice(0, -2)}HG` : confirmation;
      await insist(office, command.replace('NUMBER', typed));
      Object.assign(model.run(run), { stage: 'uploaded', confirmation });
      return true;
    },
    async 'results-due'({ run }, command) {
      const { confirmation } = model.run(run);
      if (!command.includes(confirmation)) {
        await insist(office, `submitted ${run} --confirmation ${confirmation} --replace`);
        tally.add('mistyped number corrected');
        return true;
      }
      const { file, answers } = ssa.results.get(confirmation);
      await insist(office, `results import ${office.save('results.out', file)}`);
      model.answer(run, answers);
      return true;
    },
    async 'results-missing'({ run }, command) {
      await insist(office, `${command} --yes`);
      model.run(run).stage = 'withdrawn';
      tally.add('unanswered sent again');
      return true;
    },
  };
}

function caseWork({ office, model, payroll, tally }, random) {
  const closesTooSoon = onceIn(random, 5);
  const change = (id, command, state) =>
    insist(office, `cases ${command}`, async () => {
      const open = await insist(office, 'cases list');
      return open.some(({ employeeId }) => employeeId === id) === (state === 'open');
    });
  let letters = 0;

  /** By the case's stage. Each returns the step that it took, if any. */
  const steps = {
    async new({ employeeId: id, lastAction, failedAgain }) {
      if (lastAction !== 'reopened' && !failedAgain && closesTooSoon()) {
        await change(id, `close ${id} --reason Left --yes`, 'closed');
        return 'closed-untried';
      }
      await eventually(`a letter to ${id}`, () =>
        office.json(`cases letter ${id} --out ${office.path(`letter-${++letters}.pdf`)}`),
      );
      payroll.employee(id).hasLetter = true;
      return 'asked';
    },
    async 'letter-printed'({ employeeId: id }) {
      const { reply, hasHadTime } = payroll.employee(id);
      if (!hasHadTime || reply === 'tells payroll') return undefined;
      if (reply === 'visits SSA') {
        await insist(office, `cases recheck ${id} --reason Visited`);
        return 'recheck';
      }
      await change(id, `close ${id} --reason Unanswered --yes`, 'closed');
      return 'documented';
    },
    async closed({ employeeId: id, documented }) {
      if (documented !== false) return undefined;
      await change(id, `reopen ${id} --reason Mistake`, 'open');
      tally.add('closed case reopened');
      return 'open';
    },
  };

  return {
    async 'cases-due'(_item, command) {
      let hasActed = false;
      for (const each of await insist(office, command)) {
        const step = await steps[each.stage]?.(each);
        if (!step) continue;
        model.followUp(each.employeeId, step);
        hasActed = true;
      }
      return hasActed;
    },
  };
}
