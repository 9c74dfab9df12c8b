import { longTime, wallClock } from '../domain/calendar.ts';
import { deskText, onTerminal, terminalText, type Wording } from '../domain/wording.ts';
import { formatCount, inert } from '../domain/words.ts';

export type Cell = string | number;

/**
 * Emails, terminal output and HTML pages are all built from blocks, so each format escapes text in
 * just one place.
 */
export type Block = BlockContent & {
  /**
   * What the desk shows in place of a block that names a command or an option. If null, the desk
   * shows nothing.
   */
  readonly atDesk?: BlockContent | null;
  /** The desk folds it away, and an email with a button puts it last. */
  readonly isTechnical?: true;
};

type BlockContent =
  | {
      readonly type: 'heading' | 'lead' | 'paragraph' | 'small' | 'alert' | 'command';
      readonly text: string;
    }
  /** Only this block makes a link. A URL inside any other block stays plain text. */
  | {
      readonly type: 'link';
      readonly text: string;
      readonly url: string;
      readonly opensDesk?: true;
    }
  | { readonly type: 'steps'; readonly items: readonly string[] }
  | { readonly type: 'table'; readonly head: readonly string[] | null; readonly rows: Rows }
  /** Counts side by side, to one scale. */
  | {
      readonly type: 'bars';
      readonly title: string;
      readonly rows: readonly (readonly [label: string, count: number])[];
    }
  /** A chart is drawn only on HTML pages, so the same figures must also appear in a table. */
  | {
      readonly type: 'chart';
      readonly title: string;
      readonly series: readonly string[];
      readonly rows: readonly { readonly label: string; readonly values: readonly number[] }[];
    };

export type Rows = readonly (readonly Cell[])[];

export const heading = (text: string): Block => ({ type: 'heading', text });
/** The verdict, in one sentence. */
export const lead = (text: string): Block => ({ type: 'lead', text });
export const small = (text: Wording): Block => worded('small', text);
export const link = (text: string, url: string): Block => ({ type: 'link', text, url });
export const paragraph = (text: Wording): Block => worded('paragraph', text);
export const alert = (text: Wording): Block => worded('alert', text);
export const command = (text: string): Block => ({ type: 'command', text, atDesk: null });

/** Marks hashes, server paths and the like, which few readers need. */
export const technical = (block: Block): Block => ({ ...block, isTechnical: true });

/** Command lines, and the words that lead up to them. The desk has buttons instead, and shows neither. */
export function commands(introduction: string, ...lines: readonly string[]): Block[] {
  return [paragraph(onTerminal(introduction)), ...lines.map(command)];
}

export function steps(items: readonly Wording[]): Block {
  return {
    type: 'steps',
    items: items.map(terminalText),
    atDesk: { type: 'steps', items: items.map(deskText) },
  };
}

export function table(
  head: readonly string[] | null,
  rows: readonly (readonly (Cell | Wording)[])[],
): Block {
  const isPlain = (cell: Cell | Wording): cell is Cell => typeof cell !== 'object';
  if (rows.every((row) => row.every(isPlain))) return { type: 'table', head, rows: rows as Rows };
  const inWordsOf = (textOf: (wording: Wording) => string): BlockContent => ({
    type: 'table',
    head,
    rows: rows.map((row) => row.map((cell) => (isPlain(cell) ? cell : textOf(cell)))),
  });
  return { ...inWordsOf(terminalText), atDesk: inWordsOf(deskText) };
}

/** A time for a table: short in a terminal's columns, and in words at the desk. */
export function timeCell(instant: Date, timeZone: string): Wording {
  return onTerminal(wallClock(instant, timeZone), longTime(instant, timeZone));
}

function worded(type: 'paragraph' | 'small' | 'alert', wording: Wording): Block {
  if (typeof wording === 'string') return { type, text: wording };
  const text = deskText(wording);
  return { type, text: terminalText(wording), atDesk: text === '' ? null : { type, text } };
}

export function when(condition: unknown, ...blocks: readonly Block[]): readonly Block[] {
  return condition ? blocks : [];
}

/** Labels and their values. A row without a value is left out. */
export function facts(
  rows: readonly (readonly [string, Cell | Wording | null | undefined])[],
): Block {
  const present = rows.flatMap(([label, value]) =>
    value === null || value === undefined ? [] : [[label, value]],
  );
  return table(null, present);
}

/** Columns of numbers or amounts are aligned right. */
export function numericColumns(rows: Rows): boolean[] {
  return (rows[0] ?? []).map((_, column) =>
    rows.every(
      (row) =>
        typeof row[column] === 'number' || /^(-?\$[\d,.]+|[\d.]+%)?$/.test(row[column] ?? ''),
    ),
  );
}

export function cellText(cell: Cell): string {
  return typeof cell === 'number' ? formatCount(cell) : inert(cell);
}
