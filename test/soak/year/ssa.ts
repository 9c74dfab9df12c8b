// SSA: it takes uploads, and answers each record by the name that it has for the employee.
import { modelRecord } from '../../support/model.ts';
import { crlf, ssaResults, upload } from '../../support/ssa.ts';
import { onceIn } from './chance.ts';

const idIn = (record) => record.slice(89, 102).trim();
const lastNameIn = (record) => record.slice(15, 28);

export class Ssa {
  /** By confirmation number: the results file, and by employee ID whether each was verified. */
  readonly results = new Map<string, { file: string; answers: Map<string, boolean> }>();
  readonly #payroll;
  readonly #losesRecord;

  constructor(payroll, random) {
    this.#payroll = payroll;
    this.#losesRecord = onceIn(random, 6);
  }

  /** Returns the confirmation number. */
  upload(content) {
    const confirmation = upload(this.results.size).slice(0, 16);
    const records = content.trimEnd().split('\r\n');
    if (records.length > 1 && this.#losesRecord()) records.pop();
    const answers = new Map<string, boolean>(
      records.map((record) => [idIn(record), this.#matches(record)]),
    );
    const codes = Object.fromEntries([...answers].map(([id, isOk]) => [id, isOk ? ' ' : '5']));
    const file = crlf(ssaResults(crlf(records), confirmation, codes));
    this.results.set(confirmation, { file, answers });
    return confirmation;
  }

  #matches(record) {
    const { row, nameAtSsa } = this.#payroll.employee(idIn(record));
    return lastNameIn(record) === lastNameIn(modelRecord({ ...row, last_name: nameAtSsa }));
  }
}
