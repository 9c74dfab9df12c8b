import {
  CONFIRMATION_NUMBER,
  type DeliveredFile,
  type ReplacedUpload,
  type WrittenFile,
} from '../../domain/runs/delivered-file.ts';
import type { Sql } from '../mysql/pool.ts';
import { doubtsAbout } from '../record/caveats.ts';
import { EVERY_ROW, readStated, type Fact, type Where } from '../record/fact.ts';
import { proofsOf, sealing, unaltered } from '../record/sealing.ts';
import { sealedUpload, type UploadRow } from './replaced-uploads.ts';

const aboutFile = (name: string, what: string, fields: Fact['fields']): Fact => ({
  name,
  table: 'files',
  key: { runId: 'run_id', part: 'part' },
  fields,
  describe: (subject) => `${what} ${subject}`,
});

const FILE = aboutFile('file', 'The file', { path: 'path', records: 'records', sha256: 'sha256' });

/** A typed date is stored as noon UTC, which may be most of a day from the upload itself. */
const DATE_LEEWAY_MS = 86_400_000;

export const UPLOAD: Fact = {
  ...aboutFile('upload', 'The upload of', {
    confirmation: 'confirmation',
    submittedAt: 'submitted_at',
  }),
  holds: ({ confirmation, submittedAt }) => confirmation !== null || submittedAt !== null,
  context: { recordedAt: '(SELECT recorded_at FROM runs WHERE id = run_id)' },
  mayComeUnsigned: ({ confirmation, submittedAt, recordedAt }) =>
    CONFIRMATION_NUMBER.test(String(confirmation)) &&
    submittedAt instanceof Date &&
    recordedAt instanceof Date &&
    submittedAt.getTime() >= recordedAt.getTime() - DATE_LEEWAY_MS &&
    submittedAt.getTime() <= Date.now() + DATE_LEEWAY_MS,
  isRevisable: true,
};

export const ANSWER: Fact = {
  ...aboutFile('answer', 'The answer to', {
    confirmation: 'confirmation',
    resultsAt: 'results_at',
    outcomes: 'outcomes',
  }),
  holds: ({ resultsAt, outcomes }) => resultsAt !== null || outcomes !== null,
};

export const WITHDRAWAL: Fact = {
  ...aboutFile('withdrawal', 'The withdrawal of', { withdrawnAt: 'withdrawn_at' }),
  holds: ({ withdrawnAt }) => withdrawnAt !== null,
  mayComeUnsigned: () => true,
};

export const FILE_FACTS = [FILE, UPLOAD, ANSWER, WITHDRAWAL];

export async function saveFile(sql: Sql, runId: string, file: WrittenFile): Promise<void> {
  await sealing(sql, [FILE], ['run_id = ? AND part = ?', runId, file.part], (own) =>
    own.run(
      'INSERT INTO files (run_id, part, path, records, sha256) VALUES (?, ?, ?, ?, ?) ON DUPLICATE KEY UPDATE path = ?',
      [runId, file.part, file.path, file.records, file.sha256, file.path],
    ),
  );
}

/** `changes` is what follows SET. */
export async function updateFiles(
  sql: Sql,
  where: Where,
  changes: string,
  values: readonly unknown[] = [],
): Promise<void> {
  const [condition, ...picked] = where;
  await sealing(sql, FILE_FACTS, where, (own) =>
    own.run(`UPDATE files SET ${changes} WHERE ${condition}`, [...values, ...picked]),
  );
}

export function filesOf(sql: Sql, runId: string): Promise<DeliveredFile[]> {
  return selectFiles(sql, 'f.run_id = ?', [runId]);
}

/** The files that are out for good, oldest first. */
export function recordedFiles(sql: Sql, kinds: readonly string[]): Promise<DeliveredFile[]> {
  return selectFiles(sql, 'r.recorded_at IS NOT NULL AND r.kind IN (?)', [kinds]);
}

export async function forgetFiles(sql: Sql, runId: string): Promise<void> {
  await sealing(sql, FILE_FACTS, ['run_id = ?', runId], (own) =>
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
       f.outcomes, f.withdrawn_at AS withdrawnAt, r.recorded_at AS recordedAt
     FROM files f JOIN runs r ON r.id = f.run_id WHERE ${condition} ORDER BY r.batch_id, f.part`,
    values,
  );
  await unaltered(sql, FILE_FACTS, rows);
  const uploads = await doubtsAbout(sql, UPLOAD, rows);
  const withdrawals = await doubtsAbout(sql, WITHDRAWAL, rows);
  const files: DeliveredFile[] = [];
  for (const row of rows) {
    const { recordedAt: _recordedAt, outcomes, ...file } = row;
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

/** Every unproven upload that has taken a sealed one's place. Altered ones are findings, and left out. */
export async function replacedUploads(sql: Sql): Promise<ReplacedUpload[]> {
  const stated = await readStated(sql, UPLOAD, EVERY_ROW);
  const proofs = await proofsOf(sql, UPLOAD, stated);
  const rows = stated
    .filter((_, index) => proofs[index] === 'unproven')
    .map(({ row }) => row as unknown as UploadRow);
  const replaced: ReplacedUpload[] = [];
  for (const [row, { replacedHash }] of await doubtsAbout(sql, UPLOAD, rows)) {
    if (!replacedHash) continue;
    const { recordedAt: _recordedAt, ...upload } = row;
    replaced.push({ ...upload, replaces: await sealedUpload(sql, row, replacedHash) });
  }
  return replaced;
}
