// Existing ledgers hold chunks in these formats, so add a new kind instead of changing one.
import type { RaisedLine } from '../../domain/raise/new-rate.ts';
import type { GroupTotal } from '../../domain/raise/totals.ts';
import { jsonChunks } from '../ledger/chunk-kinds.ts';

export const RAISED_LINES = jsonChunks<readonly RaisedLine[]>({
  name: 'raise-lines',
  isEncrypted: false,
});

export const SCHEDULE_TOTALS = jsonChunks<readonly GroupTotal[]>({
  name: 'raise-schedules',
  isEncrypted: false,
});

export const ACCOUNT_TOTALS = jsonChunks<readonly GroupTotal[]>({
  name: 'raise-accounts',
  isEncrypted: false,
});

/** The `raisedKey` of each changed line. It holds no pay. */
export const RAISED_KEYS = jsonChunks<readonly string[]>({
  name: 'raise-keys',
  isEncrypted: false,
  isHistory: true,
});

export const RAISE_CHUNKS = [RAISED_LINES, SCHEDULE_TOTALS, ACCOUNT_TOTALS, RAISED_KEYS];
