// Recovers the details of a sealed upload that an unproven one has overwritten. The seal holds only
// a hash, so they come from the upload's entry in the audit trail, which is sealed too.
import type { SealedUpload } from '../../domain/runs/delivered-file.ts';
import type { Sql } from '../mysql/pool.ts';
import { hashOfFields } from '../integrity/sealed-columns.ts';
import { entriesOfRun, isProven } from './audit.ts';

const DAY_MS = 86_400_000;

export interface UploadRow {
  readonly runId: string;
  readonly part: number;
  readonly confirmation: string | null;
  readonly submittedAt: Date | null;
  readonly finalAt: Date | null;
}

export async function sealedUpload(
  sql: Sql,
  file: UploadRow,
  sealedHash: string,
): Promise<SealedUpload> {
  // If nobody had reported the upload, importing its results sealed the confirmation number without
  // a date.
  if (hashOfFields([file.confirmation, null]) === sealedHash)
    return { confirmation: file.confirmation, submittedAt: null };

  const prefix = `Part ${file.part}: `;
  const entry = (await entriesOfRun(sql, file.runId, 'submitted')).findLast(
    (each) => isProven(each) && each.detail.startsWith(prefix),
  );
  if (!entry) return { confirmation: null, submittedAt: null };

  // The audit entry lacks the upload date. A date that someone typed is stored as noon UTC, so try
  // each day's noon against the seal's hash.
  const confirmation = entry.detail.slice(prefix.length);
  const typedDate = noonsBetween(file.finalAt ?? entry.at, entry.at).find(
    (noon) => hashOfFields([confirmation, noon]) === sealedHash,
  );
  return { confirmation, submittedAt: typedDate ?? entry.at };
}

/** Begins a day early, because the office's date may be behind UTC's. */
function noonsBetween(from: Date, to: Date): Date[] {
  const firstDay = Math.floor(from.getTime() / DAY_MS) - 1;
  const length = Math.floor(to.getTime() / DAY_MS) - firstDay + 1;
  return Array.from({ length }, (_, index) => new Date((firstDay + index + 0.5) * DAY_MS));
}
