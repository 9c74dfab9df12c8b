import { JOB_SEALED_COLUMNS } from '../jobs.ts';
import { ARCHIVE_ENTRY } from '../ledger/archive-entries.ts';
import { AUDIT_ENTRY } from '../ledger/audit.ts';
import { LATER_CHUNK } from '../ledger/chunks.ts';
import { DECISION } from '../ledger/decisions.ts';
import { FILE_SEALED_COLUMNS } from '../ledger/files.ts';
import { RUN_SEALED_COLUMNS } from '../ledger/run-seals.ts';
import type { SealedColumns } from './sealed-columns.ts';

/** Every set of columns that the seal chain covers. */
export const ALL_SEALED_COLUMNS: readonly SealedColumns[] = [
  ...RUN_SEALED_COLUMNS,
  DECISION,
  ...FILE_SEALED_COLUMNS,
  LATER_CHUNK,
  ARCHIVE_ENTRY,
  AUDIT_ENTRY,
  ...JOB_SEALED_COLUMNS,
];
