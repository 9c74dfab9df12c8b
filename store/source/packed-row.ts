// The driver's time goes into decoding each value, whatever its length. So the server joins a row's
// values into one text, and this process takes it apart.
import { randomBytes } from 'node:crypto';
import { Problem } from '../../domain/problem.ts';

export interface Packing {
  /** The SQL that joins these expressions. NULL becomes empty. */
  readonly pack: (expressions: readonly string[]) => string;
  /** Returns a function that gives the row's values in turn. */
  readonly unpack: (packed: string | null | undefined) => () => string;
}

export function newPacking(): Packing {
  // A name may hold any character, so the separator is made anew for each read. It begins with a
  // character that is nowhere else in it, so a value's end cannot be taken for its beginning.
  const separator = `|${randomBytes(6).toString('base64url')}`;
  return {
    pack: (expressions) =>
      `CONCAT(${expressions.map((value) => `IFNULL(${value}, ''), '${separator}'`).join(', ')})`,
    unpack(packed) {
      if (typeof packed !== 'string')
        throw new Problem("A row of the payroll source is longer than the server's limit.", {
          next: 'Check that the view gives names and numbers, not whole documents.',
        });
      let at = 0;
      return () => {
        const value = packed.slice(at, packed.indexOf(separator, at));
        at += value.length + separator.length;
        return value;
      };
    },
  };
}
