// Streams an .xlsx file with a zip and an XML library. The workbook libraries either hold all of it
// in memory or unpack it, SSNs included, into temporary files.
import { buffer } from 'node:stream/consumers';
import { Problem } from '../../domain/problem.ts';
import { READING_INPUTS } from '../../domain/reading-inputs.ts';
import { mention, say } from '../../domain/wording.ts';
import { zipEntries, type ZipEntry } from '../files/zip.ts';
import type { FileSource } from './file-source.ts';
import { beyondLimit, LIMITS } from './limits.ts';
import { numberFormat, type NumberFormat } from './number-format.ts';
import { ROWS_PER_PAGE, type Sheet, type SheetRow } from './sheet.ts';
import { columnIndex, textOfCell, type CellContext, type RawCell } from './workbook-cells.ts';
import { findParts, type WorkbookParts } from './workbook-parts.ts';
import { readXml, RichText, streamXml } from './workbook-xml.ts';

const MEGABYTE = 2 ** 20;
const LAST_COLUMN = 16_383;
// Real sheets compress about tenfold, so a ratio above this suggests a zip bomb.
const SUSPICIOUS_PACKING = 100;

/** The sheet asked for, or else every visible one. */
export async function workbookSheets(source: FileSource, askedSheet?: string): Promise<Sheet[]> {
  const { path } = source;
  if (source.size > LIMITS.workbookMegabytes * MEGABYTE)
    throw beyondLimit(path, `it is a workbook larger than ${LIMITS.workbookMegabytes} MB`);
  const content = await buffer(source.bytes());
  try {
    const entries = await zipEntries(content);
    const unpacked = entries.reduce((sum, { size }) => sum + size, 0);
    if (
      unpacked >
      Math.min(
        LIMITS.unpackedMegabytes * MEGABYTE,
        20 * MEGABYTE + content.length * SUSPICIOUS_PACKING,
      )
    ) {
      throw beyondLimit(
        path,
        `it unpacks to ${Math.round(unpacked / MEGABYTE)} MB, and the limit is ${SUSPICIOUS_PACKING} times its size or ${LIMITS.unpackedMegabytes} MB`,
      );
    }
    return await sheetsOf(path, await findParts(entries), askedSheet);
  } catch (error) {
    throw damaged(path, error);
  }
}

async function sheetsOf(
  path: string,
  parts: WorkbookParts,
  askedSheet: string | undefined,
): Promise<Sheet[]> {
  const { listed, epoch } = await readContents(parts);
  if (listed.length === 0) {
    throw new Problem(`${path} is a zip file, but not an .xlsx workbook.`, {
      next: 'Unpack it, or save it as .xlsx or CSV.',
    });
  }
  const chosen = listed.filter(({ name, hidden }) =>
    askedSheet === undefined ? !hidden : name.toLowerCase() === askedSheet.toLowerCase(),
  );
  if (chosen.length === 0) {
    throw new Problem(`${path} has no such sheet.`, {
      next: say`Use ${mention(READING_INPUTS.sheet)} with one of: ${listed.map(({ name }) => name).join(', ')}.`,
    });
  }
  const context = { epoch, strings: await readStrings(parts), styles: await readStyles(parts) };
  return chosen.map(({ name, entry }) => ({
    description: `sheet "${name}"`,
    dateEpoch: epoch,
    rows: (onProgress) => readRows(path, entry, context, onProgress),
    async sample() {
      for await (const page of readRows(path, entry, context)) return page;
      return [];
    },
  }));
}

async function readContents(
  parts: WorkbookParts,
): Promise<{ listed: { name: string; hidden: boolean; entry: ZipEntry }[]; epoch: 1900 | 1904 }> {
  const contents: Awaited<ReturnType<typeof readContents>> = { listed: [], epoch: 1900 };
  await readXml(parts.workbook, {
    open(tag, attributes) {
      if (tag === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? ''))
        contents.epoch = 1904;
      const relation = Object.entries(attributes).find(([name]) => name.endsWith(':id'))?.[1];
      const entry = tag === 'sheet' ? parts.byId(relation) : undefined;
      if (entry)
        contents.listed.push({
          name: attributes.name ?? '',
          hidden: /hidden/i.test(attributes.state ?? ''),
          entry,
        });
    },
  });
  return contents;
}

async function readStrings(parts: WorkbookParts): Promise<string[]> {
  const strings: string[] = [];
  const rich = new RichText();
  await readXml(parts.strings, {
    open: (tag) => rich.open(tag),
    close: (tag, text) => (tag === 'si' ? void strings.push(rich.take()) : rich.close(tag, text)),
  });
  return strings;
}

async function readStyles(parts: WorkbookParts): Promise<NumberFormat[]> {
  const codes = new Map<number, string | undefined>();
  const styles: NumberFormat[] = [];
  let inCellStyles = false;
  await readXml(parts.styles, {
    open(tag, { numFmtId, formatCode }) {
      const id = Number(numFmtId ?? 0);
      if (tag === 'numFmt') codes.set(id, formatCode);
      if (tag === 'cellXfs') inCellStyles = true;
      if (tag === 'xf' && inCellStyles) styles.push(numberFormat(id, codes.get(id)));
    },
    close: (tag) => void (inCellStyles &&= tag !== 'cellXfs'),
  });
  return styles;
}

async function* readRows(
  path: string,
  entry: ZipEntry,
  context: CellContext,
  onProgress?: (done: number, total: number) => void,
): AsyncGenerator<SheetRow[]> {
  const page: SheetRow[] = [];
  const rich = new RichText();
  let row = { number: 0, cells: [] as string[] };
  let cell: RawCell = { attributes: {} };
  const pieces = streamXml(entry, {
    open(tag, attributes) {
      if (tag === 'row') row = { number: Number(attributes.r ?? row.number + 1), cells: [] };
      else if (tag === 'c') cell = { attributes };
      else if (tag === 'f') cell.hasFormula = true;
      else rich.open(tag);
    },
    close(tag, text) {
      if (tag === 'v') cell.value = text;
      else if (tag === 'is') cell.value = rich.take();
      else if (tag === 'row') page.push(row);
      else if (tag !== 'c') rich.close(tag, text);
      else {
        const column = cell.attributes.r ? columnIndex(cell.attributes.r) : row.cells.length;
        if (!(column >= 0 && column <= LAST_COLUMN))
          throw new RangeError('A cell lies outside the sheet');
        while (row.cells.length < column) row.cells.push('');
        row.cells[column] = textOfCell(cell, context);
      }
    },
  });
  try {
    for await (const bytesRead of pieces) {
      onProgress?.(bytesRead, entry.size);
      if (page.length >= ROWS_PER_PAGE) yield page.splice(0);
    }
  } catch (error) {
    throw damaged(path, error);
  }
  yield page;
}

function damaged(path: string, error: unknown): Problem {
  if (error instanceof Problem) return error;
  return new Problem(
    `${path} is not a readable workbook: it is damaged, cut off, or has a cell beyond the size limit.`,
    {
      next: 'Save it again from the spreadsheet, as .xlsx or CSV.',
    },
  );
}
