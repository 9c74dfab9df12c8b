import type { Report } from '../report.ts';
import { csvFile } from './as-csv.ts';
import { asHtml } from './as-html.ts';

export type ReportFormat = 'csv' | 'html';

/** The whole report, as a spreadsheet or as a page to print. */
export async function* reportFile(report: Report, format: ReportFormat): AsyncGenerator<string> {
  if (format === 'csv') yield* csvFile(report.rows());
  else yield asHtml(report.title, await report.blocks(true), report.sender);
}
