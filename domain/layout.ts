/** Positions count from 1 and include both ends, as SSA and NACHA print them. */
export interface Field {
  readonly at: readonly [from: number, to: number];
  readonly label: string;
  /** The text that always stands here; empty for a blank filler. */
  readonly constant?: string;
  /** What the field may hold once trailing blanks are trimmed. */
  readonly rule?: Rule;
}

export interface Rule {
  readonly accepts: (value: string) => boolean;
  readonly wanted: string;
}

const BLANK = 0x20;

type Fields = Readonly<Record<string, Field>>;

export type ValuesOf<F extends Fields> = {
  readonly [Name in keyof F as F[Name] extends { constant: string } ? never : Name]: string;
};

export interface Layout<F extends Fields> {
  readonly length: number;
  readonly fields: F;
  /** Throws rather than cut a value that does not fit. */
  write(values: ValuesOf<F>): string;
  /**
   * Writes many records into one buffer, each followed by `lineEnd`. It avoids making a string for
   * each record.
   */
  writeAll(records: readonly ValuesOf<F>[], lineEnd: string): Buffer;
  read(record: string): ValuesOf<F>;
  readField(record: string, name: keyof F): string;
  /** Says what is wrong with a record by position, never quoting its content. */
  check(record: string): string[];
}

export function matching(pattern: RegExp, wanted: string): Rule {
  return { accepts: (value) => pattern.test(value), wanted };
}

export function widthOf({ at: [from, to] }: Field): number {
  return to - from + 1;
}

export function defineLayout<const F extends Fields>(length: number, fields: F): Layout<F> {
  const ordered = Object.entries(fields).toSorted(([, a], [, b]) => a.at[0] - b.at[0]);
  const variable = ordered.filter(([, field]) => field.constant === undefined);

  // Constants and gaps are laid out once, so that writing only fills in the variable fields.
  let template = '';
  for (const [, field] of ordered) {
    template = template.padEnd(field.at[0] - 1) + (field.constant ?? '').padEnd(widthOf(field));
  }
  template = template.padEnd(length);
  const slots = variable.map(([name, field]) => ({
    name,
    field,
    start: field.at[0] - 1,
    width: widthOf(field),
  }));

  function writeAll(records: readonly ValuesOf<F>[], lineEnd: string): Buffer {
    const size = length + lineEnd.length;
    const bytes = Buffer.alloc(records.length * size, template + lineEnd, 'latin1');
    for (const { name, field, start, width } of slots) {
      let at = start;
      for (const values of records) {
        const value = (values as Record<string, string>)[name] ?? '';
        if (value.length > width) throw new RangeError(`The ${field.label} does not fit its field`);
        for (let index = 0; index < value.length; index++)
          bytes[at + index] = value.charCodeAt(index);
        at += size;
      }
    }
    return bytes;
  }

  return {
    length,
    fields,
    write: (values) => writeAll([values], '').toString('latin1'),
    writeAll,
    read(record) {
      const values: Record<string, string> = {};
      for (const { name, field } of slots) values[name] = valueAt(record, field);
      return values as ValuesOf<F>;
    },
    readField: (record, name) => valueAt(record, fields[name] as Field),
    check(record) {
      if (record.length !== length) return [`has ${record.length} characters, not ${length}`];
      const faults: string[] = [];
      for (const [, field] of ordered) {
        const wanted =
          (field.rule || field.constant !== undefined) && unmetRule(field, valueAt(record, field));
        if (wanted) faults.push(`${positionsOf(field)} (${field.label}) must be ${wanted}`);
      }
      return faults;
    },
  };
}

function valueAt(record: string, field: Field): string {
  let end = Math.min(field.at[1], record.length);
  // Not trimEnd: a tab or a no-break space is a fault to report, not padding.
  while (end >= field.at[0] && record.charCodeAt(end - 1) === BLANK) end--;
  return record.slice(field.at[0] - 1, end);
}

function unmetRule({ constant, rule }: Field, value: string): string | undefined {
  if (constant !== undefined) return value === constant ? undefined : constant || 'blank';
  return rule && !rule.accepts(value) ? rule.wanted : undefined;
}

function positionsOf({ at: [from, to] }: Field): string {
  return from === to ? `position ${from}` : `positions ${from}-${to}`;
}
