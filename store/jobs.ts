import { FORM_1042S_CHUNKS } from './1042s/chunk-kinds.ts';
import { CONTENTS, PRINTED, PRINTED_PARTS, RECORDS, SALT } from './ledger/chunk-kinds.ts';
import type { ChunkStorage } from './ledger/chunk-types.ts';
import { RAISE_CHUNKS } from './raise/chunk-kinds.ts';
import type { SealedColumns } from './integrity/sealed-columns.ts';
import { CASE_SEALED_COLUMNS } from './verification/case-seals.ts';
import { SCHEDULE } from './verification/schedule-seals.ts';
import { VERIFICATION_CHUNKS } from './verification/chunk-kinds.ts';
import { UNMATCHED_ENTRIES } from './zero-ssn/chunk-kinds.ts';

export const JOB_SEALED_COLUMNS: readonly SealedColumns[] = [...CASE_SEALED_COLUMNS, SCHEDULE];

export const CHUNK_KINDS: readonly ChunkStorage[] = [
  RECORDS,
  CONTENTS,
  SALT,
  PRINTED,
  PRINTED_PARTS,
  ...VERIFICATION_CHUNKS,
  UNMATCHED_ENTRIES,
  ...RAISE_CHUNKS,
  ...FORM_1042S_CHUNKS,
];

export function chunkKindsWhere(test: (kind: ChunkStorage) => boolean | undefined): string[] {
  return CHUNK_KINDS.filter(test).map(({ name }) => name);
}
