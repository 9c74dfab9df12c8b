import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fileSourceOf } from '../../../store/reader/file-source.ts';
import { textSheets } from '../../../store/reader/text-sheets.ts';

/** Its rows after the first, or its fault. */
async function rowsOf(text) {
  const content = Buffer.from(text);
  const [sheet] = await textSheets(await fileSourceOf({ name: 'f', content }), content, 'utf-8');
  const rows: unknown[] = [];
  try {
    for await (const page of sheet!.rows())
      rows.push(...page.map(({ number, cells }) => [number, ...cells.map((cell) => cell.trim())]));
  } catch (error: any) {
    return error.message;
  }
  return rows.slice(1);
}

// A doubled quotation mark in the first row leaves the whole file to the parser.
const bothWays = (body) => Promise.all([rowsOf(`a\n${body}`), rowsOf(`"a""b"\n${body}`)]);

test('splitting tidy lines gives what the parser would, rows and faults alike', async () => {
  const unit = fc.constantFrom(
    'a',
    'é',
    ' ',
    ',',
    ',',
    '"',
    '"x"',
    '"x,y"',
    '""',
    '\n',
    '\r\n',
    '\r',
  );
  await fc.assert(
    fc.asyncProperty(fc.string({ unit, maxLength: 25, size: 'max' }), async (body) => {
      const [split, parsed] = await bothWays(body);
      expect(split).toEqual(parsed);
    }),
    { seed: 7, numRuns: 1000 },
  );
});

test('a CRLF that lies across two pieces of the file ends one line', async () => {
  expect(await rowsOf(`${'a'.repeat(2 ** 16 - 1)}\r\nb\r\n`)).toEqual([[2, 'b']]);
});
