/** Deals the cards in random order, and shuffles them when they run out, so that each one comes up. */
export function deck(random, cards) {
  let left = [];
  return () => {
    if (left.length === 0) left = [...cards];
    return left.splice(random(left.length), 1)[0];
  };
}

/** True once in every `count` calls. */
export function onceIn(random, count) {
  return deck(random, [true, ...Array(count - 1).fill(false)]);
}

/** Counts what chance has brought about, for the report and the checks. */
export class Tally {
  readonly counts: Record<string, number> = {};

  add(what, count = 1) {
    this.counts[what] = (this.counts[what] ?? 0) + count;
  }
}
