import Big from 'big.js';
import { comparable } from '../employees/id.ts';
import type { Address } from './address.ts';
import type { Amounts, Payment, Person, Treatment } from './payment.ts';

/** The payments behind one form, added exactly. */
export interface Sum<Amount = string> extends Treatment, Amounts<Amount> {
  readonly payments: number;
  /** State tax by state. Payments that name no state are under the empty string. */
  readonly stateTaxes: Readonly<Record<string, Amount>>;
}

export interface Recipient {
  readonly employeeId: string;
  readonly person: Person;
  readonly isTinPadded: boolean;
  /** From the latest payment that has one. */
  readonly address: Address;
  /** What the rows disagree on. */
  readonly differs: readonly string[];
  readonly sums: readonly Sum[];
}

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

interface Gathered {
  readonly employeeId: string;
  readonly person: Writable<Person>;
  isTinPadded: boolean;
  addressed: Pick<Payment, 'address' | 'date'>;
  readonly differs: Set<string>;
  readonly sums: Map<string, Writable<Sum<Big>> & { stateTaxes: Record<string, Big> }>;
}

const MUST_AGREE: Readonly<Partial<Record<keyof Person, string>>> = {
  first: 'name',
  middle: 'name',
  last: 'name',
  tin: 'TIN',
  foreignTin: 'foreign TIN',
  country: 'country',
};

const ZERO = new Big(0);
const byNumber = new Intl.Collator('en', { numeric: true });

export function treatmentKey({ incomeCode, exemptionCode, rate }: Treatment): string {
  return `${incomeCode} ${exemptionCode} ${rate}`;
}

/** Gathers a year's payments by recipient and form, in whatever order they come. */
export class Recipients {
  readonly #byId = new Map<string, Gathered>();
  forms = 0;

  add({
    employeeId,
    date,
    person,
    isTinPadded,
    address,
    treatment,
    amounts,
    stateTax,
    taxState,
  }: Payment): void {
    const id = comparable(employeeId);
    const known: Gathered = this.#byId.get(id) ?? {
      employeeId,
      person: { ...person },
      isTinPadded,
      addressed: { address, date: '' },
      differs: new Set(),
      sums: new Map(),
    };
    this.#byId.set(id, known);
    merge(known, person);
    if ((address.line1 || address.line2) && date >= known.addressed.date)
      known.addressed = { address, date };

    const key = treatmentKey(treatment);
    const sum = known.sums.get(key) ?? {
      ...treatment,
      payments: 0,
      gross: ZERO,
      allowance: ZERO,
      withheld: ZERO,
      repaid: ZERO,
      stateTaxes: {} as Record<string, Big>,
    };
    if (sum.payments++ === 0) this.forms++;
    known.sums.set(key, sum);
    for (const box of ['gross', 'allowance', 'withheld', 'repaid'] as const)
      if (amounts[box] !== '0') sum[box] = sum[box].plus(amounts[box]);
    if (stateTax !== '0')
      sum.stateTaxes[taxState] = (sum.stateTaxes[taxState] ?? ZERO).plus(stateTax);
  }

  /** In the order of their IDs. */
  all(): Recipient[] {
    return inOrder(this.#byId).map(
      ({ employeeId, person, isTinPadded, addressed, differs, sums }) => ({
        employeeId,
        person,
        isTinPadded,
        address: addressed.address,
        differs: [...differs].toSorted(),
        sums: inOrder(sums).map((sum) => ({
          ...sum,
          gross: sum.gross.toFixed(),
          allowance: sum.allowance.toFixed(),
          withheld: sum.withheld.toFixed(),
          repaid: sum.repaid.toFixed(),
          stateTaxes: Object.fromEntries(
            Object.entries(sum.stateTaxes).map(([state, tax]) => [state, tax.toFixed()]),
          ),
        })),
      }),
    );
  }
}

/**
 * Adds one row's details to what is known of a recipient, and notes conflicts. An empty cell is not
 * a conflict: a student often gets an ITIN partway through the year.
 */
function merge({ person: known, differs }: Gathered, person: Person): void {
  for (const field of Object.keys(person) as (keyof Person)[]) {
    const before = known[field];
    const now = person[field];
    const subject = MUST_AGREE[field];
    if (before === '') known[field] = now;
    else if (subject && now !== '' && now !== before && plain(now) !== plain(before))
      differs.add(subject);
  }
}

function plain(text: string): string {
  return text
    .normalize('NFC')
    .toUpperCase()
    .replace(/[\s.-]/g, '');
}

function inOrder<Item>(items: ReadonlyMap<string, Item>): Item[] {
  return [...items]
    .toSorted(([a], [b]) => byNumber.compare(a, b) || (a < b ? -1 : 1))
    .map(([, item]) => item);
}
