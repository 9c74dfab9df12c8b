import { headingKey, type OwnHeadings } from '../headings.ts';
import { Problem } from '../problem.ts';
import { onTerminal, say } from '../wording.ts';
import {
  type Entry,
  type Place,
  slotOf,
  TABLE_NAMES,
  type TableName,
  type Transaction,
} from './entry.ts';
import { isParameterName, type ParameterName, PARAMETERS } from './parameters.ts';
import { SHIPPED } from './shipped.ts';

const SHIPPED_BY_SLOT = new Map(SHIPPED.map((entry) => [slotOf(entry), entry]));

/** The shipped values, with the office's approved changes laid over them. */
export class ControlTables {
  readonly #own = new Map<string, Entry>();

  /** `transactions` are in the order in which they were applied. */
  constructor(transactions: readonly Omit<Transaction, 'row'>[] = []) {
    for (const transaction of transactions) this.apply(transaction);
  }

  apply({ table, key, value, effective, reference }: Omit<Transaction, 'row'>): void {
    const slot = slotOf({ table, key, effective });
    if (value === null) this.#own.delete(slot);
    else this.#own.set(slot, { table, key, value, effective, reference, origin: 'office' });
  }

  /** By table, key and date. With `on`, only those that hold on that day. */
  entries(on?: string): Entry[] {
    const all = [...new Map([...SHIPPED_BY_SLOT, ...this.#own])]
      .toSorted(
        ([a, one], [b, other]) =>
          TABLE_NAMES.indexOf(one.table) - TABLE_NAMES.indexOf(other.table) || (a < b ? -1 : 1),
      )
      .map(([, entry]) => entry);
    return all.filter(
      (entry) =>
        on === undefined || entry === this.inForce({ ...entry, effective: entry.effective && on }),
    );
  }

  /** The last entry to take effect by then, even if its year is over. */
  latest(place: Place): Entry | undefined {
    const { effective } = place;
    if (effective === null)
      return this.#own.get(slotOf(place)) ?? SHIPPED_BY_SLOT.get(slotOf(place));
    return [...SHIPPED, ...this.#own.values()]
      .filter(
        (entry) =>
          entry.table === place.table &&
          entry.key === place.key &&
          (entry.effective ?? '') <= effective,
      )
      .toSorted((a, b) => (a.effective ?? '').localeCompare(b.effective ?? ''))
      .at(-1);
  }

  inForce(place: Place): Entry | undefined {
    const entry = this.latest(place);
    const isYearly =
      place.table === 'parameters' && isParameterName(place.key) && PARAMETERS[place.key].isYearly;
    return isYearly && entry?.effective?.slice(0, 4) !== place.effective?.slice(0, 4)
      ? undefined
      : entry;
  }

  hasOwn(place: Place): boolean {
    return this.#own.has(slotOf(place));
  }

  /** A parameter's value on the given day. Throws if none is in force then. */
  parameter(key: ParameterName, day: string): string {
    const entry = this.inForce({ table: 'parameters', key, effective: day });
    if (entry) return entry.value;
    const year = day.slice(0, 4);
    throw new Problem(`The control tables have no ${PARAMETERS[key].label} for ${year}.`, {
      next: [
        onTerminal(
          `Propose it in a change to the control tables, as the row "parameters,${key},FIGURE,${year}-01-01,SOURCE" under the headings "table,key,value,effective,reference". `,
        ),
        say`Start that with: ${{ do: 'enter-figures', year }}`,
      ],
    });
  }

  ownHeadings(): OwnHeadings {
    return new Map(this.#ownIn('elements').map(({ key, value }) => [headingKey(key), value]));
  }

  /** The texts that the office has changed, by number. */
  ownMessages(): Readonly<Record<string, string>> {
    return Object.fromEntries(this.#ownIn('messages').map(({ key, value }) => [key, value]));
  }

  #ownIn(table: TableName): Entry[] {
    return [...this.#own.values()].filter((entry) => entry.table === table);
  }
}
