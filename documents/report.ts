import type { Block, Rows } from './blocks.ts';

/** Something to read on a screen or a page, or to take into a spreadsheet. */
export interface Report {
  readonly title: string;
  /** The employer, where it is known. */
  readonly sender?: string;
  /** Long lists are shortened unless `all` is true. */
  blocks(all: boolean): Promise<readonly Block[]> | readonly Block[];
  /** The report as spreadsheet rows: the headings, then every item, yielded a page at a time. */
  rows(): AsyncIterable<Rows> | Iterable<Rows>;
}
