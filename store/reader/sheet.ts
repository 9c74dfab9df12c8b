export interface SheetRow {
  /** As a spreadsheet numbers it. */
  readonly number: number;
  readonly cells: readonly string[];
}

/** One way of seeing a file as a grid: a worksheet, or text split at one delimiter. */
export interface Sheet {
  /** Such as "UTF-8, separated by commas" or `sheet "Staff"`. */
  readonly description: string;
  /** Set for text, where a stray delimiter or quote can shift cells. */
  readonly delimiter?: string;
  /**
   * The text has no line end after its last row. It may have been cut off, but many complete files
   * end so too.
   */
  readonly lacksLastLineEnd?: boolean;
  readonly dateEpoch?: 1900 | 1904;
  /** Reads from the start, a page at a time. */
  rows(onProgress?: (done: number, total: number) => void): AsyncGenerator<SheetRow[]>;
  /** The first rows, or none if the file cannot be read this way. */
  sample(): Promise<SheetRow[]>;
}

// Small pages are short-lived, which keeps garbage collection cheap.
export const ROWS_PER_PAGE = 1000;
