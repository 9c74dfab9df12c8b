// The worker's signature on what a run has selected. A machine without the data key can check it.
import type { BatchSummary, Run, SignedSelection } from '../../domain/runs/run.ts';
import type { Statement } from '../../domain/runs/signatures.ts';
import { sha256 } from '../files/sha256.ts';
import { chunkKindsWhere } from '../jobs.ts';
import { readSignature, type IntegrityKeys } from '../integrity/keys.ts';
import { Keyring } from '../integrity/keyring.ts';
import type { IndexEntry } from './chunk-types.ts';

/** The columns that the signature covers. `seal` holds the signature itself. */
export interface SignedColumns extends Pick<
  Run,
  'id' | 'workflowId' | 'kind' | 'period' | 'startedBy' | 'approvalsNeeded' | 'batchId'
> {
  readonly summary: string | null;
  readonly seal: string | null;
}

export function hashOfIndex(index: readonly IndexEntry[]): string | undefined {
  const entries = index
    .toSorted((a, b) => a.seq - b.seq)
    .map(({ seq, part, firstId, lastId, sha256: hash }) => [seq, part, firstId, lastId, hash]);
  return entries.length > 0 ? sha256(JSON.stringify(entries)) : undefined;
}

export function signSelection(
  keys: IntegrityKeys,
  row: SignedColumns,
  lists: SignedSelection['lists'],
): string {
  return JSON.stringify({ ...keys.sign(statementOf(row, lists)), lists });
}

export function checkedSelection(
  keyring: Keyring,
  row: SignedColumns,
): Pick<Run, 'summary' | 'selection' | 'isAltered'> {
  const { summary } = row;
  const signature = readSignature<Pick<SignedSelection, 'lists'>>(row.seal);
  const lists = { ...signature?.lists };
  if (summary !== null && keyring.vouchesFor(statementOf(row, lists), signature))
    return {
      summary: JSON.parse(summary) as BatchSummary,
      selection: { shown: shownIn(row, lists), lists },
      isAltered: false,
    };
  const isAltered = row.seal !== null || (summary !== null && keyring.expectsSignatures);
  return {
    summary: isAltered || summary === null ? null : (JSON.parse(summary) as BatchSummary),
    selection: null,
    isAltered,
  };
}

function statementOf(row: SignedColumns, lists: SignedSelection['lists']): Statement {
  return ['ssnv-selection-1', shownIn(row, lists), String(row.batchId), JSON.stringify(lists)];
}

/**
 * The hash of what an approver is shown. It leaves out the encrypted lists, because nobody is shown
 * those, and they are deleted if the key is lost.
 */
function shownIn(
  { id, workflowId, kind, period, startedBy, approvalsNeeded, summary }: SignedColumns,
  lists: SignedSelection['lists'],
): string {
  const encrypted = chunkKindsWhere(({ isEncrypted }) => isEncrypted);
  const open = Object.entries(lists)
    .filter(([name]) => !encrypted.includes(name))
    .toSorted(([a], [b]) => (a < b ? -1 : 1));
  return sha256(
    JSON.stringify([id, workflowId, kind, period, startedBy, approvalsNeeded, summary, open]),
  );
}
