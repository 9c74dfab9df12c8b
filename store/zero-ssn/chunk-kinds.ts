import type { UnmatchedEntry } from '../../domain/zero-ssn/report.ts';
import { jsonChunks } from '../ledger/chunk-kinds.ts';

export const UNMATCHED_ENTRIES = jsonChunks<readonly UnmatchedEntry[]>({
  name: 'unmatched',
  isEncrypted: false,
});
