import {
  CONFIRMATION_NUMBER,
  type DeliveredFile,
  type ReplacedUpload,
  type WrittenFile,
} from '../../domain/runs/delivered-file.ts';
import type { Sql } from '../mysql/pool.ts';
import { doubtsAbout } from '../integrity/caveats.ts';
import {
  EVERY_ROW,
  readStated,
  type SealedColumns,
  type Where,
} from '../integrity/sealed-columns.ts';
import { proofsOf, sealing, unaltered } from '../integrity/sealing.ts';
import { sealedUpload, type UploadRow } from './replaced-uploads.ts';

const aboutFile = (name: string, what: string, fields: SealedColumns['fields']): SealedColumns => ({
  name,
  table: 'files',
  key: { runId: 'run_id', part: 'part' },
  fields,
  describe: (subject) => `${what} ${subject}`,
});

const FILE = aboutFile('file', 'The file', { path: 'path', records: 'records', sha256: 'sha256' });

/** A typed date is stored as noon UTC, which may be most of a day from the upload itself. */
const DATE_LEEWAY_MS = 86_400_000;

export const UPLOAD: SealedColumns = {
  ...aboutFile('upload', 'The upload of', {
    confirmation: 'confirmation',
    submittedAt: 'submitted_at',
  }),
  holds: ({ confirmation, submittedAt }) => confirmation !== null || submittedAt !== null,
  context: { finalAt: '(SELECT recorded_at FROM runs WHERE id = run_id)' },
  mayComeUnsigned: ({ confirmation, submittedAt, finalAt }) =>
    CONFIRMATION_NUMBER.test(String(confirmation)) &&
    submittedAt instanceof Date &&
    finalAt instanceof Date &&
    submittedAt.getTime() >= finalAt.getTime() - DATE_LEEWAY_MS &&
    submittedAt.getTime() <= Date.now() + DATE_LEEWAY_MS,
  isRevisable: true,
};

export const ANSWER: SealedColumns = {
  ...aboutFile('answer', 'The answer to', {
    confirmation: 'confirmation',
    resultsAt: 'results_at',
    outcomes: 'outcomes',
  }),
  holds: ({ resultsAt, outcomes }) => resultsAt !== null || outcomes !== null,
};

export const WITHDRAWAL: SealedColumns = {
  ...aboutFile('withdrawal', 'The withdrawal of', { withdrawnAt: 'withdrawn_at' }),
  holds: ({ withdrawnAt }) => withdrawnAt !== null,
  mayComeUnsigned: () => true,
};

export const FILE_SEALED_COLUMNS = [FILE, UPLOAD, ANSWER, WITHDRAWAL];

export async function saveFile(sql: Sql, runId: string, file: WrittenFile): Promise<void> {
  await sealing(sql, [FILE], ['run_id = ? AND part = ?', runId, file.part], (own) =>
    own.run(
      'INSERT INTO files (run_id, part, path, records, sha256) VALUES (?, ?, ?, ?, ?) ON DUPLICATE KEY UPDATE path = ?',
      [runId, file.part, file.path, file.records, file.sha256, file.path],
    ),
  );
}

/** `changes` is the SQL that follows SET, and `values` fill its placeholders. */
export async function updateFiles(
  sql: Sql,
  where: Where,
  changes: string,
  values: readonly unknown[] = [],
): Promise<void> {
  const [condition, ...picked] = where;
  await sealing(sql, FILE_SEALED_COLUMNS, where, (own) =>
    own.run(`UPDATE files SET ${changes} WHERE ${condition}`, [...values, ...picked]),
  );
}

export function filesOf(sql: Sql, runId: string): Promise<DeliveredFile[]> {
  return selectFiles(sql, 'f.run_id = ?', [runId]);
}

/** The files of runs that are final, oldest first. */
export function finalFiles(sql: Sql, kinds: readonly string[]): Promise<DeliveredFile[]> {
  return selectFiles(sql, 'r.recorded_at IS NOT NULL AND r.kind IN (?)', [kinds]);
}

export async function forgetFiles(sql: Sql, runId: string): Promise<void> {
  await sealing(sql, FILE_SEALED_COLUMNS, ['run_id = ?', runId], (own) =>
    own.run('DELETE FROM files WHERE run_id = ?', [runId]),
  );
}

async function selectFiles(
  sql: Sql,
  condition: string,
  values: readonly unknown[] = [],
): Promise<DeliveredFile[]> {
  const rows = await sql.rows<
    Omit<DeliveredFile, 'outcomes'> & UploadRow & { outcomes: string | null }
  >(
    `SELECT f.path, f.records, f.sha256, f.run_id AS runId, f.part,
       (SELECT COUNT(*) FROM files WHERE run_id = f.run_id) AS parts, f.confirmation,
       f.submitted_at AS submittedAt, f.removed_at AS removedAt, f.results_at AS resultsAt,
       f.outcomes, f.withdrawn_at AS withdrawnAt, r.recorded_at AS finalAt
     FROM files f JOIN runs r ON r.id = f.run_id WHERE ${condition} ORDER BY r.batch_id, f.part`,
    values,
  );
  await unaltered(sql, FILE_SEALED_COLUMNS, rows);
  const uploads = await doubtsAbout(sql, UPLOAD, rows);
  const withdrawals = await doubtsAbout(sql, WITHDRAWAL, rows);
  const files: DeliveredFile[] = [];
  for (const row of rows) {
    const { finalAt: _finalAt, outcomes, ...file } = row;
    const { caveat, replacedHash } = uploads.get(row) ?? {};
    files.push({
      ...file,
      outcomes: outcomes === null ? null : (JSON.parse(outcomes) as DeliveredFile['outcomes']),
      uploadCaveat: caveat,
      withdrawalCaveat: withdrawals.get(row)?.caveat,
      replaces: replacedHash ? await sealedUpload(sql, row, replacedHash) : undefined,
    });
  }
  return files;
}

/**
 * Every unproven upload that has replaced a sealed one. Altered uploads are left out, because
 * verification reports them as findings.
 */
export async function replacedUploads(sql: Sql): Promise<ReplacedUpload[]> {
  const stated = await readStated(sql, UPLOAD, EVERY_ROW);
  const proofs = await proofsOf(sql, UPLOAD, stated);
  const rows = stated
    .filter((_, index) => proofs[index] === 'unproven')
    .map(({ row }) => row as unknown as UploadRow);
  const replaced: ReplacedUpload[] = [];
  for (const [row, { replacedHash }] of await doubtsAbout(sql, UPLOAD, rows)) {
    if (!replacedHash) continue;
    const { finalAt: _finalAt, ...upload } = row;
    replaced.push({ ...upload, replaces: await sealedUpload(sql, row, replacedHash) });
  }
  return replaced;
}
