import type { Basis } from './basis.ts';
import type { Exception } from './exceptions.ts';
import type { RaisedLine } from './new-rate.ts';

/** Costs are for a year, and are sums of the lines' own rounded costs. */
export interface GroupTotal {
  readonly name: string;
  readonly lines: number;
  readonly changed: number;
  readonly employees: number;
  readonly costBefore: string;
  readonly costAfter: string;
}

export interface RaiseTotals extends Omit<GroupTotal, 'name'> {
  readonly employeesChanged: number;
  /** Lines whose rate suggests another basis, such as a salary marked hourly. */
  readonly oddBasis: { readonly lines: number; readonly firstEmployeeId: string } | null;
  /** Changed lines with an FTE so small that they add next to nothing to the cost. 0.2.0 did not count them. */
  readonly tinyFte?: number;
  readonly exceptions: readonly {
    readonly code: Exception;
    readonly changed: number;
    readonly stayed: number;
  }[];
  /** How many lines rise by about each percentage. Null stands for more than `LARGE_PERCENT`. */
  readonly increases: readonly (readonly [about: number | null, lines: number])[];
}

/** The units or the titles of the selected lines. */
export interface Covered {
  /** The few that have the most lines. */
  readonly names: readonly string[];
  readonly count: number;
}

export const LARGE_PERCENT = 20;

/** Hardly anyone earns more in an hour, or less in a year. */
export const ODD_RATE = 1000;

/** A rate outside these bounds is more likely on another basis, such as an annual salary marked biweekly. */
const LIKELY_RATES: Readonly<Record<Basis, readonly [least: number, most: number]>> = {
  annual: [ODD_RATE, Infinity],
  monthly: [100, 80_000],
  semimonthly: [100, 30_000],
  biweekly: [100, 30_000],
  weekly: [75, 15_000],
  daily: [40, 8000],
  hourly: [0, ODD_RATE],
  'by-agreement': [0, Infinity],
};

export const TINY_FTE_PERCENT = 1;

const NAMES_SHOWN = 10;

class Group {
  lines = 0;
  changed = 0;
  readonly employees = new Set<string>();
  // In cents.
  before = 0n;
  after = 0n;

  add({ employeeId, newRate }: RaisedLine, before: bigint, after: bigint): void {
    this.lines++;
    if (newRate !== null) this.changed++;
    this.employees.add(employeeId);
    this.before += before;
    this.after += after;
  }

  get total(): Omit<GroupTotal, 'name'> {
    const { lines, changed, employees, before, after } = this;
    return {
      lines,
      changed,
      employees: employees.size,
      costBefore: dollars(before),
      costAfter: dollars(after),
    };
  }
}

export class RaiseTally {
  readonly #all = new Group();
  readonly #groups = { schedule: new Map<string, Group>(), account: new Map<string, Group>() };
  readonly #employeesChanged = new Set<string>();
  readonly #exceptions = new Map<Exception, { changed: number; stayed: number }>();
  readonly #increases = new Map<number, number>();
  readonly #linesBy = { unit: new Map<string, number>(), title: new Map<string, number>() };
  #tinyFte = 0;
  #oddBasis: RaiseTotals['oddBasis'] = null;

  add(line: RaisedLine): void {
    const costs = [cents(line.costBefore), cents(line.costAfter)] as const;
    this.#all.add(line, ...costs);
    for (const by of ['schedule', 'account'] as const) {
      const groups = this.#groups[by];
      if (!groups.has(line[by])) groups.set(line[by], new Group());
      groups.get(line[by])?.add(line, ...costs);
    }
    for (const by of ['unit', 'title'] as const)
      this.#linesBy[by].set(line[by], (this.#linesBy[by].get(line[by]) ?? 0) + 1);
    if (line.exception) {
      const counts = this.#exceptions.get(line.exception) ?? { changed: 0, stayed: 0 };
      counts[line.newRate === null ? 'stayed' : 'changed']++;
      this.#exceptions.set(line.exception, counts);
    }
    if (line.percent === null) return;
    this.#employeesChanged.add(line.employeeId);
    if (Number(line.fte) * 100 <= TINY_FTE_PERCENT) this.#tinyFte++;
    const [least, most] = LIKELY_RATES[line.basis];
    if (Number(line.oldRate) < least || Number(line.oldRate) > most)
      this.#oddBasis = {
        firstEmployeeId: line.employeeId,
        ...this.#oddBasis,
        lines: (this.#oddBasis?.lines ?? 0) + 1,
      };
    const about = roughly(Number(line.percent));
    this.#increases.set(about, (this.#increases.get(about) ?? 0) + 1);
  }

  get totals(): RaiseTotals {
    return {
      ...this.#all.total,
      employeesChanged: this.#employeesChanged.size,
      oddBasis: this.#oddBasis,
      tinyFte: this.#tinyFte,
      exceptions: [...this.#exceptions]
        .map(([code, counts]) => ({ code, ...counts }))
        .toSorted((a, b) => b.stayed - a.stayed || b.changed - a.changed),
      increases: [...this.#increases]
        .toSorted(([a], [b]) => a - b)
        .map(([about, lines]) => [about === Infinity ? null : about, lines]),
    };
  }

  covered(field: 'unit' | 'title'): Covered {
    const byLines = [...this.#linesBy[field]].toSorted(([, a], [, b]) => b - a);
    return { names: byLines.slice(0, NAMES_SHOWN).map(([name]) => name), count: byLines.length };
  }

  /** The greatest increase first. */
  by(field: 'schedule' | 'account'): GroupTotal[] {
    return [...this.#groups[field]]
      .map(([name, group]) => ({
        total: { name, ...group.total },
        increase: group.after - group.before,
      }))
      .toSorted((a, b) => Number(b.increase - a.increase))
      .map(({ total }) => total);
  }
}

export function increaseOf({
  costBefore,
  costAfter,
}: {
  readonly costBefore: string | null;
  readonly costAfter: string | null;
}): string {
  return dollars(cents(costAfter) - cents(costBefore));
}

/**
 * Converts a cost to cents, because integers add many times faster than decimals. A cost always has
 * two decimal places, so removing the point is enough.
 */
function cents(cost: string | null): bigint {
  return cost === null ? 0n : BigInt(cost.replace('.', ''));
}

function dollars(inCents: bigint): string {
  const digits = String(inCents).padStart(3, '0');
  return `${digits.slice(0, -2)}.${digits.slice(-2)}`;
}

/**
 * Picks the chart's bar for a percentage. It rounds to the nearest step, so that 2.99 and 3.01
 * percent land in the same bar.
 */
function roughly(percent: number): number {
  if (percent > LARGE_PERCENT + 0.5) return Infinity;
  const step = percent < 5 ? 0.5 : percent < 10 ? 1 : 5;
  return Math.round(percent / step) * step;
}
