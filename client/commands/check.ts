import { paragraph } from '../../documents/blocks.ts';
import { looksLikeW2File } from '../../domain/w2/layouts.ts';
import { plural } from '../../domain/words.ts';
import { Problem } from '../../domain/problem.ts';
import { checkSubmission } from '../../domain/verification/submission-check.ts';
import { ContentHash, newSalt } from '../../store/files/content-hash.ts';
import { readSmallFile } from '../../store/files/read-small-file.ts';
import { headOf, fileSourceOf } from '../../store/reader/file-source.ts';
import type { Result } from '../terminal/result.ts';
import type { Session } from '../session.ts';

const LISTED = 20;

export async function run(
  _session: Session,
  path: string,
  options: { readonly all?: boolean },
): Promise<Result> {
  if (looksLikeW2File(await startOf(path)))
    throw new Problem(
      `${path} is a W-2 file, and this command checks files for SSA's verification service.`,
      { next: `Check it with: ssnv w2 check ${path}` },
    );
  const content = await readSmallFile(path, 'a submission file', 64);
  const { records, faults } = checkSubmission(path, content.toString('latin1'));
  const sha256 = hashIfSafe(content);
  const listed = options.all ? faults : faults.slice(0, LISTED);
  const json = {
    file: path,
    ok: faults.length === 0,
    records,
    sha256,
    faultCount: faults.length,
    faults: listed,
  };
  if (json.ok)
    return {
      json,
      text: [
        paragraph(
          `${path} follows SSA's layout: ${plural(records, 'record')}.\n${sha256 ? `SHA-256 ${sha256}` : 'Its SHA-256 is not shown, because that of so small a file would reveal its SSNs.'}`,
        ),
      ],
    };

  const lines = listed.map(({ line, message }) =>
    line === null ? `The file ${message}.` : `Line ${line}: ${message}.`,
  );
  return {
    json,
    text: [paragraph(lines.join('\n'))],
    problem: new Problem(
      `${path} has ${plural(faults.length, 'fault')}${listed.length < faults.length ? ' (--all lists them)' : ''}.`,
      {
        next: 'Do not upload it. If ssnv wrote it, get the original back with: ssnv archive restore RUN --out FOLDER',
      },
    ),
  };
}

/** Null for a file so small that its plain hash would let someone test a guess at its SSNs. */
function hashIfSafe(content: Buffer): string | null {
  const hash = new ContentHash(newSalt());
  const records = content.toString('latin1').match(/[^\r\n]{1,130}/g) ?? [];
  hash.countRecords(records, (record) => record.slice(0, 9));
  hash.update(content);
  const { sha256, salted } = hash.finish();
  return salted ? null : sha256;
}

/**
 * Returns the start of a file, or '' if it cannot be read, in which case the full reading reports
 * why. A pipe is not read here, because it can be read only once.
 */
async function startOf(path: string): Promise<string> {
  const head = await fileSourceOf(path)
    .then(headOf)
    .catch(() => Buffer.of());
  return head.toString('latin1');
}
