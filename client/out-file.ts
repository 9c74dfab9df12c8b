import { extname, resolve } from 'node:path';
import { paragraph, type Block } from '../documents/blocks.ts';
import { reportFile, type ReportFormat } from '../documents/render/report-file.ts';
import type { Report } from '../documents/report.ts';
import { UsageProblem } from '../domain/problem.ts';
import { withFileErrors } from '../store/files/file-errors.ts';
import { writeWholeFile } from '../store/files/whole-file.ts';
import type { CommonOptions } from './terminal/result.ts';

export function formatOf(path: string): ReportFormat {
  const extension = extname(path).toLowerCase();
  if (extension === '.csv') return 'csv';
  if (extension === '.html' || extension === '.htm') return 'html';
  throw new UsageProblem(`Cannot tell what to write to ${path}.`, {
    next: 'Give --out a name that ends in .csv or .html.',
  });
}

export interface ReportOptions extends CommonOptions {
  readonly all?: boolean;
  readonly out?: string;
}

/**
 * Returns the report for the screen. With `--out`, it writes the report to that file and returns a
 * line that says where `what` was written.
 */
export async function reportText(
  report: Report,
  what: string,
  { all = false, out, json }: ReportOptions,
): Promise<readonly Block[]> {
  if (out) return [paragraph(`Wrote ${what} to ${await writeOutFile(out, report)}`)];
  return json ? [] : report.blocks(all);
}

/**
 * Writes the report in the format that the file's extension names, and returns the file's full
 * path.
 */
async function writeOutFile(path: string, report: Report): Promise<string> {
  const content = reportFile(report, formatOf(path));
  await withFileErrors(
    `write ${path}`,
    () => writeWholeFile(path, content, { replace: true }),
    'Name a file in a folder that exists and that you can write to.',
  );
  return resolve(path);
}
