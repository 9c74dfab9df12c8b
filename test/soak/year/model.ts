// What each run must send, and where each employee stands. It uses none of the product's code, and
// never sees the list. Its state is plain data, so that a restore can put an earlier copy back.
import { modelFile } from '../../support/model.ts';

type FollowUp = 'open' | 'asked' | 'recheck' | 'closed-untried' | 'documented';

interface Run {
  readonly rows: any[];
  readonly heldIds: string[];
  stage: 'waiting' | 'rejected' | 'written' | 'uploaded' | 'answered' | 'withdrawn';
  confirmation?: string;
}

const identityOf = ({ ssn, last_name }) => `${ssn} ${last_name}`;
const isHeld = ({ ssn }) => ssn === '';

const NEEDS_SOMEONE = {
  written: 'is in a file that nobody has uploaded',
  uploaded: 'is in a file whose results nobody has imported',
  answered: 'got no answer from SSA, and nobody has sent them again',
  open: 'has a case that nobody has started on',
  'closed-untried': 'has a case that was closed with no attempt',
};

export class Model {
  state = {
    runs: new Map<string, Run>(),
    /** By employee ID, as is the next. */
    lastSent: new Map<string, { identity: string; run: string; isVerified?: boolean }>(),
    followUps: new Map<string, FollowUp>(),
  };

  run(id) {
    return this.state.runs.get(id)!;
  }

  fileOf(id) {
    return modelFile(this.run(id).rows);
  }

  select(id, payroll) {
    const rows = payroll.filter((row) => this.#isDue(row) && !this.#waitingRunWith(row));
    const heldIds = payroll.filter(isHeld).map(({ employee_id }) => employee_id);
    this.state.runs.set(id, { rows, heldIds, stage: 'waiting' });
  }

  complete(id) {
    const { lastSent, followUps } = this.state;
    const run = this.run(id);
    run.stage = 'written';
    for (const held of run.heldIds) if (!followUps.has(held)) followUps.set(held, 'open');
    for (const row of run.rows) {
      lastSent.set(row.employee_id, { identity: identityOf(row), run: id });
      followUps.delete(row.employee_id);
    }
  }

  answer(id, answers) {
    this.run(id).stage = 'answered';
    for (const [employeeId, isVerified] of answers) {
      this.state.lastSent.get(employeeId)!.isVerified = isVerified;
      if (!isVerified) this.followUp(employeeId, 'open');
    }
  }

  followUp(employeeId, step: FollowUp) {
    this.state.followUps.set(employeeId, step);
  }

  /** `verified`, `documented`, `waits` for the next run or for a reply, or else what was left undone. */
  standingOf(row) {
    const waitingRun = this.#waitingRunWith(row);
    if (waitingRun) return `is in ${waitingRun}, which nobody has decided`;
    if (this.#isDue(row)) return 'waits';
    const followUp = this.state.followUps.get(row.employee_id);
    if (followUp === 'documented') return 'documented';
    if (followUp) return NEEDS_SOMEONE[followUp] ?? 'waits';
    if (isHeld(row)) return 'waits';
    const last = this.state.lastSent.get(row.employee_id)!;
    return last.isVerified ? 'verified' : `${NEEDS_SOMEONE[this.run(last.run).stage]}: ${last.run}`;
  }

  #isDue(row) {
    if (isHeld(row)) return false;
    const last = this.state.lastSent.get(row.employee_id);
    if (last?.identity !== identityOf(row)) return true;
    if (last.isVerified === undefined) return this.run(last.run).stage === 'withdrawn';
    return this.state.followUps.get(row.employee_id) === 'recheck';
  }

  #waitingRunWith(row) {
    const isSame = (other) =>
      other.employee_id === row.employee_id && identityOf(other) === identityOf(row);
    return [...this.state.runs].find(
      ([, { stage, rows }]) => stage === 'waiting' && rows.some(isSame),
    )?.[0];
  }
}
