import iconv from 'iconv-lite';
import { Problem } from '../../domain/problem.ts';
import type { LayoutOptions } from '../../domain/reading-inputs.ts';
import { withFileErrors } from '../files/file-errors.ts';
import type { SentFile } from '../files/sent-file.ts';
import { isZip } from '../files/zip.ts';
import { markedEncoding } from './encoding.ts';
import { headOf, fileSourceOf, nameOf } from './file-source.ts';
import { beyondLimit, LIMITS } from './limits.ts';
import { pgpForm } from './pgp-form.ts';
import type { Sheet } from './sheet.ts';

const OTHER_FORMATS = [
  [/^\xd0\xcf.\xe0/, 'an old .xls workbook, or one with a password'],
  [/^%PDF/, 'a PDF'],
  [/^\p{Cc}\x8b/u, 'compressed with gzip'],
] as const;

// Report writers save a bare table, a fragment or a mail-style archive under the name .xls.
const MARKUP =
  /^\s*(?:<(?:\?xml|!doctype|!--|(?:html|head|meta|style|body|div|table)\b)|(?:<|MIME-Version:).*<(?:html|table|tr)\b)/is;

/** Tells a workbook from text by its content: exports are often misnamed. */
export function openSheets(
  file: string | SentFile,
  options: Pick<LayoutOptions, 'encoding' | 'sheet'>,
): Promise<Sheet[]> {
  const path = nameOf(file);
  return withFileErrors(
    `read ${path}`,
    async () => {
      const input = await fileSourceOf(file);
      if (input.size === 0) throw new Problem(`${path} is empty.`, { next: 'Export it again.' });
      const head = await headOf(input);
      if (isZip(head))
        return (await import('./workbook-sheets.ts')).workbookSheets(input, options.sheet);

      if (pgpForm(head))
        throw new Problem(`${path} is encrypted or signed with PGP.`, {
          next: 'Let the payroll feed take it, which opens PGP files. Or export it again without PGP.',
        });
      const format = otherFormat(head);
      if (format)
        throw new Problem(`${path} is ${format}.`, {
          next: 'Save it as CSV, or as .xlsx without a password.',
        });
      if (input.size > LIMITS.textMegabytes * 2 ** 20)
        throw beyondLimit(path, `it is larger than ${LIMITS.textMegabytes} MB`);
      return (await import('./text-sheets.ts')).textSheets(input, head, options.encoding);
    },
    'Check the name of the file.',
  );
}

function otherFormat(head: Buffer): string | undefined {
  if (MARKUP.test(iconv.decode(head, markedEncoding(head) ?? 'latin1'))) return 'a web page or XML';
  return OTHER_FORMATS.find(([signature]) => signature.test(head.toString('latin1')))?.[1];
}
