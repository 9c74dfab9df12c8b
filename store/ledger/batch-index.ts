import { alteredProblem, type Fault } from '../../domain/integrity.ts';
import { unalteredRun, type Run, type SignedSelection } from '../../domain/runs/run.ts';
import { chunkKindsWhere } from '../jobs.ts';
import type { Sql } from '../mysql/pool.ts';
import type { Batch, IndexEntry, ChunkStorage } from './chunk-types.ts';
import { runOfBatch } from './runs.ts';
import { hashOfIndex } from './selection-signature.ts';

const INDEX_COLUMNS = 'kind, seq, part, first_id AS firstId, last_id AS lastId, sha256';

export type KindedEntry = IndexEntry & { readonly kind: string };

// Each index is kept once it has been checked, so that later reads use the checked copy even if
// someone changes the ledger meanwhile.
const checked = new WeakMap<Batch, Map<string, Promise<IndexEntry[]>>>();

/**
 * Lists the batch's chunks of one kind, in order. It throws if they are not the ones that the
 * worker signed.
 */
export function indexOf(batch: Batch, kind: ChunkStorage): Promise<IndexEntry[]> {
  const known = checked.get(batch) ?? new Map<string, Promise<IndexEntry[]>>();
  checked.set(batch, known);
  const index = known.get(kind.name) ?? readChecked(batch, kind);
  known.set(kind.name, index);
  return index;
}

async function readChecked({ sql, id }: Batch, kind: ChunkStorage): Promise<IndexEntry[]> {
  const index = await sql.rows<IndexEntry>(
    `SELECT ${INDEX_COLUMNS} FROM chunks WHERE batch_id = ? AND kind = ? ORDER BY seq`,
    [id, kind.name],
  );
  const run = await runOfBatch(sql, id);
  if (run) requireSignedIndex(run, kind, index);
  else if (index.length > 0) throw alteredProblem(`Batch ${id}`);
  return index;
}

export function requireSignedIndex(
  run: Run,
  kind: ChunkStorage,
  index: readonly IndexEntry[],
): void {
  if (faultInIndex(unalteredRun(run), kind, index)) throw alteredProblem(listName(run, kind.name));
}

export function faultInIndex(
  { selection, purgedAt, endedAt, finalAt, state }: Run,
  kind: ChunkStorage,
  index: readonly IndexEntry[],
): Fault | undefined {
  const signed = selection?.lists[kind.name];
  const found = hashOfIndex(index);
  if (!selection || kind.isAddedLater || signed === found) return undefined;
  if (found !== undefined) return signed === undefined ? 'added' : 'changed';
  const wasPurged = purgedAt && !kind.isHistory;
  const wasDiscarded = kind.isEncrypted && !finalAt && state !== 'completed';
  return endedAt && (wasPurged || wasDiscarded) ? undefined : 'dropped';
}

export function listName({ id }: Pick<Run, 'id'>, kind: string): string {
  return `The list "${kind}" of ${id}`;
}

export function wholeIndex(sql: Sql, batchId: number | null): Promise<KindedEntry[]> {
  return sql.rows(`SELECT ${INDEX_COLUMNS} FROM chunks WHERE batch_id = ? ORDER BY kind, seq`, [
    batchId,
  ]);
}

export function listsOf(entries: readonly KindedEntry[]): SignedSelection['lists'] {
  const kinds = chunkKindsWhere(({ isAddedLater }) => !isAddedLater);
  return Object.fromEntries(
    kinds.flatMap((name) => {
      const hash = hashOfIndex(entries.filter(({ kind }) => kind === name));
      return hash ? [[name, hash]] : [];
    }),
  );
}
