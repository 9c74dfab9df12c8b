import { FORM_1042S_CHUNKS } from './1042s/chunk-kinds.ts';
import { CONTENTS, PRINTED, PRINTED_PARTS, RECORDS, SALT } from './ledger/chunk-kinds.ts';
import type { Keeping } from './ledger/chunk-types.ts';
import { RAISE_CHUNKS } from './raise/chunk-kinds.ts';
import type { Fact } from './record/fact.ts';
import { CASE_FACTS } from './verification/case-facts.ts';
import { VERIFICATION_CHUNKS } from './verification/chunk-kinds.ts';
import { UNMATCHED_ENTRIES } from './zero-ssn/chunk-kinds.ts';

export const JOB_FACTS: readonly Fact[] = CASE_FACTS;

export const CHUNK_KINDS: readonly Keeping[] = [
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

export function chunkKindsWhere(test: (kind: Keeping) => boolean | undefined): string[] {
  return CHUNK_KINDS.filter(test).map(({ name }) => name);
}
