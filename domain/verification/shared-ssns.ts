/** An employee who is in the file for SSA, and another employee who has the same SSN. */
export type SharedSsn = readonly [employeeId: string, otherId: string];

export interface SsnHolder {
  readonly id: string;
  readonly ssn: string;
  readonly written: boolean;
}

interface Page {
  readonly ids: Buffer;
  readonly ssns: Uint32Array;
  readonly written: Uint8Array;
}

/** Remembers who holds each SSN, packed to about 20 bytes an employee so that millions fit. */
export class SsnRegister {
  readonly #pages: Page[] = [];
  #size = 0;

  add(holders: readonly SsnHolder[]): void {
    const ssns = new Uint32Array(holders.length);
    const written = new Uint8Array(holders.length);
    holders.forEach((holder, index) => {
      ssns[index] = Number(holder.ssn);
      written[index] = Number(holder.written);
    });
    const ids = Buffer.from(JSON.stringify(holders.map((holder) => holder.id)));
    this.#pages.push({ ids, ssns, written });
    this.#size += holders.length;
  }

  *shared(): Generator<SharedSsn[]> {
    const firstTwo = new Map(this.#repeatedSsns().map((ssn) => [ssn, [] as string[]]));
    if (firstTwo.size === 0) return;
    const pages = this.#pages.filter((page) => page.ssns.some((ssn) => firstTwo.has(ssn)));
    for (const page of pages) {
      idsOf(page).forEach((id, index) => {
        const holders = firstTwo.get(page.ssns[index] ?? 0);
        if (holders && holders.length < 2) holders.push(id);
      });
    }
    for (const page of pages) {
      const pairs = idsOf(page).flatMap((id, index): SharedSsn[] => {
        const holders = page.written[index] ? firstTwo.get(page.ssns[index] ?? 0) : undefined;
        const other = holders?.find((holder) => holder !== id);
        return other === undefined ? [] : [[id, other]];
      });
      if (pairs.length > 0) yield pairs;
    }
  }

  #repeatedSsns(): number[] {
    const all = new Uint32Array(this.#size);
    let offset = 0;
    for (const { ssns } of this.#pages) {
      all.set(ssns, offset);
      offset += ssns.length;
    }
    all.sort();
    const repeated = new Set<number>();
    for (let at = 1; at < all.length; at++) if (all[at] === all[at - 1]) repeated.add(all[at] ?? 0);
    return [...repeated];
  }
}

function idsOf(page: Page): string[] {
  return JSON.parse(page.ids.toString()) as string[];
}
