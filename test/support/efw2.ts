// Writes W-2 files by the positions in SSA's publication, independently of the product's layouts.
const record = (...fields) =>
  fields.reduce((text, [at, value]) => text.padEnd(at - 1) + value, '').padEnd(512);
const zeros = (number, width) => String(number).padStart(width, '0');
const pairs = (text) => text.split(' ').map((pair) => pair.split(':').map(Number));

/** Where each amount starts in RW, and where its total starts in RT. */
export const RW_TO_RT = pairs(
  '188:10 199:25 210:40 221:55 232:70 243:85 254:100 276:130 287:145 298:160 309:175 320:190 331:205 353:235 364:250 375:265 386:280 408:310 419:340 430:355 441:370 452:385 463:295 474:400',
);
/** The same for RO and RU. */
export const RO_TO_RU = pairs(
  '12:10 23:25 34:40 45:55 56:70 67:85 78:100 89:115 111:145 122:160 133:175 144:190 155:205 166:220 177:235 188:250 199:265 210:280 221:295 232:310 243:325 275:355 286:370 297:385 308:400 319:415 330:430 341:445 363:460 374:475',
);

/** `line` with `text` written over it from the position `at`. */
export const put = (line, at, text) =>
  line.slice(0, at - 1) + text + line.slice(at - 1 + text.length);

/** Amounts are in cents. By default they agree with each other. `rw` and `ro` have more, by position. */
export function w2Of({ ssn, first_name, last_name }: any, amounts: any = {}) {
  const { oasdi = 5_000_000, tips = 0, rw, ro, occupation = '' } = amounts;
  const { medicare = oasdi + tips } = amounts;
  const { tax = Math.round((oasdi + tips) * 0.062), medicareTax = Math.round(medicare * 0.0145) } =
    amounts;
  return {
    ssn,
    first: first_name.toUpperCase(),
    last: last_name.toUpperCase(),
    rw: { 188: medicare, 210: oasdi, 221: tax, 232: medicare, 243: medicareTax, 254: tips, ...rw },
    ro,
    occupation,
  };
}

class Totals {
  count = 0;
  sums = {};
  positions;

  constructor(positions) {
    this.positions = positions;
  }

  /** Adds one record's amounts, and returns them as fields. */
  fieldsOf(amounts) {
    this.count++;
    return this.positions.map(([at, totalAt]) => {
      this.sums[totalAt] = (this.sums[totalAt] ?? 0) + (amounts[at] ?? 0);
      return [at, zeros(amounts[at] ?? 0, 11)];
    });
  }

  record(type, ...otherPositions) {
    const starts = [...this.positions.map(([, totalAt]) => totalAt), ...otherPositions];
    return record(
      [1, type + zeros(this.count, 7)],
      ...starts.toSorted((a, b) => a - b).map((at) => [at, zeros(this.sums[at] ?? 0, 15)]),
    );
  }
}

export function* efw2Records(employers) {
  let all = 0;
  yield record([1, 'RA123456789']);
  for (const {
    year = 2026,
    agent = ' ',
    ein = '123456789',
    client = '',
    code = 'R',
    w2s,
  } of employers) {
    yield record([1, `RE${year}${agent}`], [8, ein], [17, client], [40, 'ACME'], [219, code]);
    const wages = new Totals(RW_TO_RT);
    const optional = new Totals(RO_TO_RU);
    for (const { ssn, first, last, rw, ro, occupation } of w2s) {
      yield record(
        [1, `RW${ssn}`],
        [12, first.slice(0, 15)],
        [42, last.slice(0, 20)],
        ...wages.fieldsOf(rw),
        [490, occupation],
      );
      if (ro) yield record([1, 'RO'], ...optional.fieldsOf(ro));
    }
    yield wages.record('RT', 325);
    if (optional.count > 0) yield optional.record('RU');
    all += wages.count;
  }
  yield record([1, 'RF'], [8, zeros(all, 9)]);
}

export const efw2 = (w2s, employer = {}) =>
  [...efw2Records([{ ...employer, w2s }])].map((line) => `${line}\r\n`).join('');
