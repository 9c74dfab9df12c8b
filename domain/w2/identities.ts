import type { Employee } from '../employees/employee.ts';
import { shownId } from '../employees/id.ts';
import { isIssuable, readSsn } from '../employees/ssn.ts';
import { widthOf } from '../layout.ts';
import { editName } from '../verification/names/name-edits.ts';
import { fullName, type Names, shownNames } from '../verification/records.ts';
import { OUTCOMES } from '../verification/results/outcomes.ts';
import type { Sending } from '../verification/standing.ts';
import { SsnColumn } from './columns.ts';
import type { Found } from './findings.ts';
import { type Knowledge, KnowledgeTable } from './knowledge.ts';
import { wageLayout } from './layouts.ts';

// The rules that need payroll and history. A W-2 has no employee ID, so the join is on the SSN.
export type Identity = readonly [ssn: string, first: string, last: string];

export type Identified = readonly [employeeId: string | null, ...found: Found[]];

const CUT = '*';

/**
 * Compares the names and SSNs on W-2s with payroll and history. Pass it the data in this order: the
 * W-2s, all of payroll, history from newest to oldest, and last the current SSNs of the employees
 * in `formerHolders`.
 */
export class IdentityCheck {
  readonly #known: KnowledgeTable;
  /** Holds only the SSNs that SSA could have issued. */
  readonly #ssns: SsnColumn;
  #added = 0;

  constructor(count: number) {
    this.#known = new KnowledgeTable(count);
    this.#ssns = new SsnColumn(count);
  }

  add([ssn, first, last]: Identity): void {
    const place = this.#added++;
    if (!isIssuable(ssn)) return;
    this.#known.setNames(place, editedW2Name('first', first), editedW2Name('last', last));
    this.#ssns.set(place, Number(ssn));
  }

  seeEmployee(employee: Employee): void {
    this.#updateEachWith(employee.ssn, (known) => {
      if (known.inPayroll === 'as-named') return;
      known.inPayroll = isNamed(known, employee) ? 'as-named' : 'otherwise';
      known.employeeId = shownId(employee);
      known.knownAs =
        known.inPayroll === 'otherwise' ? `Payroll has ${shownName(employee)}` : undefined;
    });
  }

  seeSending({ sent, outcome }: Sending): void {
    this.#updateEachWith(sent.ssn, (known) => {
      if (known.answer !== null) return;
      const isAsNamed = isNamed(known, sent);
      if (isAsNamed) known.answer = outcome;
      if (known.inPayroll === 'as-named') return;
      if (!isAsNamed) known.knownAs ??= `It was sent as ${shownName(sent)}`;
      // An SSN that has since gone to another employee says nothing about a W-2 in a third name.
      const isTheirs = isAsNamed ? !known.wasSentAsNamed : !known.inPayroll && !known.sentFor;
      if (isTheirs) known.sentFor = sent.id;
      known.wasSentAsNamed ||= isAsNamed;
    });
  }

  /** The employees for whom an SSN was sent that payroll no longer has under this name. */
  formerHolders(): Set<string> {
    return new Set(Array.from(this.#known.sentFor(), ([, employeeId]) => employeeId));
  }

  /** `ssnsNow` maps each former holder who is still in payroll to their current SSN. */
  seeSsnsNow(ssnsNow: ReadonlyMap<string, string>): void {
    for (const [place, employeeId] of this.#known.sentFor()) {
      const now = readSsn(ssnsNow.get(employeeId) ?? '');
      this.#known.update(place, (known) => {
        known.isReplaced = now.usable && Number(now.digits) !== this.#ssns.get(place);
      });
    }
  }

  /** For the W-2s from `start`, in the order in which they were added. */
  answers(start: number, count: number): Identified[] {
    return Array.from({ length: count }, (_, offset) =>
      this.#ssns.get(start + offset) === null ? [null] : answerFor(this.#known.get(start + offset)),
    );
  }

  #updateEachWith(storedSsn: string, change: (known: Knowledge) => void): void {
    const ssn = readSsn(storedSsn);
    if (!ssn.usable) return;
    for (const place of this.#ssns.placesOf(Number(ssn.digits))) this.#known.update(place, change);
  }
}

function answerFor({
  answer,
  inPayroll,
  wasSentAsNamed,
  knownAs,
  isReplaced,
  employeeId,
  sentFor,
}: Knowledge): Identified {
  const found: Found[] = [];
  if (answer !== null && answer !== 'verified') found.push(['mismatched', OUTCOMES[answer].label]);
  if (isReplaced)
    found.push(['ssn-replaced', 'It was sent for this employee, and has been corrected since']);
  else if (knownAs && (inPayroll === 'otherwise' || !wasSentAsNamed))
    found.push(['name-differs', knownAs]);
  if (found.length === 0 && answer === null)
    found.push([
      'not-verified',
      inPayroll || sentFor
        ? 'SSA has not answered for this name and SSN'
        : 'No employee in payroll has this SSN',
    ]);
  return [(isReplaced ? sentFor : (employeeId ?? sentFor)) ?? null, ...found];
}

/**
 * Applies the name edits to a name on a W-2. A name that fills its field may have been cut short,
 * so it is marked with `CUT`, and then only has to match the start of another name.
 */
function editedW2Name(field: 'first' | 'last', name: string): string {
  const { sent } = editName(field, name);
  return name.length === widthOf(wageLayout.fields[field]) ? sent + CUT : sent;
}

function isNamed(known: Knowledge, names: Names): boolean {
  return (['last', 'first'] as const).every((field) => {
    const theirs = known[field];
    const ours = editName(field, names[field]).sent;
    return theirs === ours || (theirs.endsWith(CUT) && ours.startsWith(theirs.slice(0, -1)));
  });
}

function shownName(names: Names): string {
  return fullName(shownNames(names));
}
