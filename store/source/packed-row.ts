// Most of the driver's time goes into decoding values one by one. So the server joins a row's values
// into one text, and this process takes it apart.
import { randomBytes } from 'node:crypto';
import { Problem } from '../../domain/problem.ts';

const UNIT_SEPARATOR = '\x1f';

export interface Packing {
  /** The SQL that joins these expressions. NULL becomes empty. */
  readonly pack: (expressions: readonly string[]) => string;
  /** `read` must call `next` once for each value. */
  readonly unpack: <Row>(packed: string, read: (next: () => string) => Row) => Row;
}

/**
 * A value may hold any character, so each read gets a random separator. If a value holds that too,
 * the read fails, and the next try has another.
 */
export function newPacking(): Packing {
  const separator = UNIT_SEPARATOR + randomBytes(3).toString('base64url').slice(0, 3);
  let text = '';
  let at = 0;
  const next = (): string => {
    const end = text.indexOf(separator, at);
    const value = text.slice(at, end);
    at = end + separator.length;
    return value;
  };
  return {
    pack: (expressions) =>
      `CONCAT_WS('${separator}', ${expressions.map((value) => `IFNULL(${value}, '')`).join(', ')}, '')`,
    unpack(packed, read) {
      text = packed;
      at = 0;
      const row = read(next);
      if (at === packed.length) return row;
      throw new Problem('A row of the payroll source could not be read.', {
        next: "If this happens again, check that no row is longer than the server's max_allowed_packet.",
        transient: true,
      });
    },
  };
}
