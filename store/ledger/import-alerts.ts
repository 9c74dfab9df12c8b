// Warnings from an import are kept in the audit trail, so that the manager sees them when reviewing
// a run that is made from the imported data.
import type { Sql } from '../mysql/pool.ts';
import { audit, entriesSince } from './audit.ts';

const EVENT = 'import-alert';
const MOST = 10;

/** An entry begins with the import's ID, unless the alert is about a file that was not imported. */
const OF_IMPORT = /^(import-\d+) of /;

export async function noteImportAlerts(
  sql: Sql,
  actor: string,
  from: { readonly fileName: string; readonly importId?: string | null },
  alerts: readonly string[],
): Promise<void> {
  const source = from.importId ? `${from.importId} of ${from.fileName}` : from.fileName;
  for (const alert of alerts)
    await audit(sql, { actor, event: EVENT, detail: `${source}: ${alert}` });
}

/** The latest alerts, without duplicates or those of `undone` imports, as sentences for a review. */
export async function importAlertsSince(
  sql: Sql,
  since: Date | undefined,
  undone: readonly string[],
): Promise<string[]> {
  const entries = await entriesSince(sql, EVENT, since);
  const sentences = entries.flatMap(({ detail, proof }) => {
    if (proof === 'altered') return detail;
    if (undone.includes(OF_IMPORT.exec(detail)?.[1] ?? '')) return [];
    const caveat = proof === 'unproven' ? ' (unproven)' : '';
    return `From the import${caveat} of ${detail.replace(OF_IMPORT, '')}`;
  });
  return [...new Set(sentences)].slice(-MOST);
}
