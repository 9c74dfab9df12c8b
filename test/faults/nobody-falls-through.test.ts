// Every employee is verified, is documented, waits for the next scheduled run, or is covered by an item
// on someone's list. People act at random here, and a model that knows nothing of the list follows along.
import { expect, test } from 'vitest';
import { seededRandom } from '../soak/simulation.ts';
import { openOffice } from '../support/fixtures.ts';
import { people, person } from '../support/people.ts';
import { importing, ssaResults, upload } from '../support/ssa.ts';

const STEPS = 45;

const dataOf = ({ ssn, last_name }) => `${ssn} ${last_name}`;
const isHeld = ({ ssn, employee_id }) => ssn === '' || employee_id.length > 13;

class Model {
  employees: any[] = people(4);
  /** By employee ID: the data last sent, its file, and what has come of it since. */
  readonly sent = new Map();
  /** By employee ID: the state of a hold that a completed run has met. */
  readonly holds = new Map();
  /** The employees who have had a letter. */
  readonly asked = new Set();
  readonly files: any[] = [];
  waiting: any;
  isScheduled = false;
  runs = 0;

  /** The items of which one must be listed for this employee. None if they need nobody. */
  coverFor(employee) {
    const nextRun = this.isScheduled ? [] : ['schedule-missing', 'schedule-paused'];
    if (isHeld(employee)) {
      const hold = this.holds.get(employee.employee_id);
      if (!hold) return nextRun;
      if (hold === 'closed-untried') return ['cases-due'];
      return hold === 'open' ? ['cases-due', 'records-held'] : [];
    }
    const last = this.sent.get(employee.employee_id);
    if (last?.data !== dataOf(employee)) return nextRun;
    if (['open', 'closed-untried'].includes(last.outcome)) return ['cases-due'];
    if (last.outcome) return [];
    if (last.file.isWithdrawn) return nextRun;
    const code = { written: 'upload-due', uploaded: 'results-due', answered: 'results-missing' };
    return [`${code[last.file.stage]} ${last.file.id}`];
  }

  complete(run, content, employees) {
    for (const { employee_id: id } of employees.filter(isHeld))
      this.holds.set(id, this.holds.get(id) ?? 'open');
    if (content === '') return;
    const file = { id: run.id, content, stage: 'written', number: this.runs };
    this.files.push(file);
    for (const each of employees.filter(({ employee_id }) => content.includes(`${employee_id} `)))
      this.sent.set(each.employee_id, { data: dataOf(each), file });
  }

  /** The mismatches and holds whose case is in this state, as pairs of the ID and a way to change its state. */
  casesThatAre(wanted) {
    return this.employees.flatMap((each) => {
      const id = each.employee_id;
      const last = this.sent.get(id);
      if (each.ssn === '' && this.holds.get(id) === wanted)
        return [[id, (state) => this.holds.set(id, state)]];
      return last?.outcome === wanted && last.data === dataOf(each)
        ? [[id, (state) => (last.outcome = state)]]
        : [];
    });
  }
}

/** Each returns false if it is not possible just now. */
function actionsOf(office, model, random) {
  const pick = (list) => list[random(list.length)];
  const fileAt = (stage) => model.files.find((file) => file.stage === stage && !file.isWithdrawn);
  const onCase = (from, state, command) => async () => {
    const [id, setState] = pick(model.casesThatAre(from)) ?? [];
    if (!id) return false;
    await office.json(command(id));
    setState(state);
  };
  const startOrApprove = async () => {
    if (model.waiting) {
      const run = await office.approve(model.waiting.id);
      model.complete(run, office.content(run), model.waiting.employees);
      model.waiting = undefined;
      return;
    }
    const month = model.runs++;
    const period = `${2020 + Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, '0')}`;
    const run = await office.start(period);
    if (run.state === 'completed') model.complete(run, '', model.employees);
    else model.waiting = { id: run.id, employees: model.employees };
  };
  const uploadOrAnswer = async () => {
    const file = fileAt('uploaded') ?? fileAt('written');
    if (!file) return false;
    const confirmation = upload(file.number);
    if (file.stage === 'written') {
      await office.json(`submitted ${file.id} --confirmation ${confirmation}`);
      file.stage = 'uploaded';
      return;
    }
    const codes = Object.fromEntries(model.employees.map((each) => [each.employee_id, pick(' 5')]));
    const lines = ssaResults(file.content, confirmation, codes);
    if (lines.length > 1 && random(2) === 0) lines.pop();
    await office.json(importing(office, lines));
    file.stage = 'answered';
    for (const [id, last] of model.sent)
      if (last.file === file && lines.some((line) => line.includes(`${id} `)))
        last.outcome = codes[id] === ' ' ? 'verified' : 'open';
  };

  return [
    ...Array(4).fill(startOrApprove),
    ...Array(4).fill(uploadOrAnswer),
    async function hire() {
      const number = model.employees.length + 1;
      const flaw = pick([{}, {}, { ssn: '' }, { employee_id: `MUCH-TOO-LONG-${number}` }]);
      model.employees = [...model.employees, person(number, flaw)];
      await office.hire(model.employees);
    },
    async function marry() {
      const chosen = pick(model.employees.filter((each) => !isHeld(each)));
      const wed = { ...chosen, last_name: `${chosen.last_name}x` };
      model.employees = model.employees.map((each) => (each === chosen ? wed : each));
      await office.hire(model.employees);
    },
    async function rejectOrCancel() {
      if (!model.waiting) return false;
      const { id } = model.waiting;
      await office.json(pick([`reject ${id} --reason No --yes`, `cancel ${id}`]));
      model.waiting = undefined;
    },
    async function resend() {
      const file = [...model.sent.values()].find(
        (last) => !last.outcome && !last.file.isWithdrawn,
      )?.file;
      if (!file) return false;
      await office.json(`resend ${file.id} --yes`);
      file.isWithdrawn = true;
    },
    async function toggleSchedule() {
      await office.json('schedule set');
      await office.json(model.isScheduled ? 'schedule pause' : 'schedule resume');
      model.isScheduled = !model.isScheduled;
    },
    onCase('open', 'letter', (id) => {
      model.asked.add(id);
      return `cases letter ${id} --out ${office.path(`${random(1e9)}.pdf`)}`;
    }),
    async function close() {
      const [id, setState] = pick(model.casesThatAre('open')) ?? [];
      if (!id) return false;
      await office.json(`cases close ${id} --reason Left --yes`);
      setState(model.asked.has(id) ? 'documented' : 'closed-untried');
    },
  ];
}

function uncovered(model, items) {
  const listed = items.flatMap(({ code, run }) => [code, `${code} ${run}`]);
  return model.employees.flatMap((each) => {
    const cover = model.coverFor(each);
    const isCovered = cover.length === 0 || cover.some((item) => listed.includes(item));
    return isCovered ? [] : [`${each.employee_id} needs ${cover.join(' or ')}`];
  });
}

test.each([1, 2])('no employee falls through (seed %i)', { timeout: 400_000 }, async (seed) => {
  const random = seededRandom(seed);
  const model = new Model();
  const office = await openOffice({ employees: model.employees });
  const actions = actionsOf(office, model, random);
  const indispensable = new Set();
  for (let step = 0; step < STEPS; step++) {
    while ((await actions[random(actions.length)]()) === false);
    const items = await office.json('today');
    expect(uncovered(model, items), `after step ${step}`).toEqual([]);
    expect(items.some(({ code }) => code === 'approval-due')).toBe(model.waiting !== undefined);
    for (const { code } of items) {
      const without = items.filter((item) => item.code !== code);
      if (uncovered(model, without).length > 0) indispensable.add(code);
    }
  }
  // The rule would have failed without these, so the walk has been somewhere.
  expect([...indispensable]).toEqual(
    expect.arrayContaining(['upload-due', 'results-due', 'cases-due', 'schedule-missing']),
  );
});
