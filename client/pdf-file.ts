import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { asPdf } from '../documents/render/as-pdf.ts';
import type { Printout } from '../office/employees/print.ts';
import { withFileErrors } from '../store/files/file-errors.ts';
import { writeWholeFile } from '../store/files/whole-file.ts';
import type { CommonOptions } from './terminal/result.ts';

export interface PrintOptions extends CommonOptions {
  /** A .pdf file, or a folder to put one in. */
  readonly out?: string;
}

/**
 * Writes the PDF so that only its owner can read it, and never without an entry in the audit trail.
 * Returns the full path.
 */
export async function writePdf(
  { name, documents, addToAuditTrail }: Printout,
  { out = '.' }: PrintOptions,
): Promise<string> {
  const path = resolve(/\.pdf$/i.test(out) ? out : unusedName(join(out, name)));
  await withFileErrors(
    `write ${path}`,
    async () => {
      await mkdir(dirname(path), { recursive: true, mode: 0o700 });
      await writeWholeFile(path, asPdf(documents), {
        replace: true,
        beforeNaming: () => addToAuditTrail(path),
      });
    },
    'Choose another place with --out.',
  );
  return path;
}

/**
 * Finds a name that no file has yet. An earlier PDF of the same day must not be overwritten: it may
 * not be printed yet, and `--new` would not produce it again.
 */
function unusedName(stem: string): string {
  for (let number = 1; ; number++) {
    const path = `${stem}${number > 1 ? `-${number}` : ''}.pdf`;
    if (!existsSync(path)) return path;
  }
}
