// Warnings from an import are kept in the audit trail, so that the manager sees them when reviewing
// a run that is made from the imported data.
import type { Sql } from '../mysql/pool.ts';
import { audit, entriesSince } from './audit.ts';

const EVENT = 'import-alert';
const MOST = 10;

export async function noteImportAlerts(
  sql: Sql,
  actor: string,
  fileName: string,
  alerts: readonly string[],
): Promise<void> {
  for (const alert of alerts)
    await audit(sql, { actor, event: EVENT, detail: `${fileName}: ${alert}` });
}

/** The latest alerts, without duplicates, as sentences for a review. */
export async function importAlertsSince(sql: Sql, since: Date | undefined): Promise<string[]> {
  const entries = await entriesSince(sql, EVENT, since);
  const sentences = entries.map(({ detail, proof }) => {
    if (proof === 'altered') return detail;
    return `From the import${proof === 'unproven' ? ' (unproven)' : ''} of ${detail}`;
  });
  return [...new Set(sentences)].slice(-MOST);
}
