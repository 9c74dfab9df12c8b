import { Problem } from '../../domain/problem.ts';

/** Stated for users in docs/employee-files.md. */
export const LIMITS = {
  textMegabytes: 2048,
  workbookMegabytes: 200,
  unpackedMegabytes: 1024,
  rows: 10_000_000,
  rowCharacters: 100_000,
  cellCharacters: 255,
  /** How many rows may come before the headings. */
  titleRows: 50,
} as const;

export function beyondLimit(path: string, what: string): Problem {
  return new Problem(`${path} is beyond what ssnv reads: ${what}.`, {
    next: 'Check that it is the right file. If so, export only the columns needed, as CSV, or split it.',
  });
}
