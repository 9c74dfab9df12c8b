import { buffer } from 'node:stream/consumers';
import { Problem } from '../../domain/problem.ts';
import type { ReadFile } from '../../domain/w2/check.ts';
import { RECORD_LENGTH } from '../../domain/w2/layouts.ts';
import { People } from '../../domain/w2/people.ts';
import type { W2 } from '../../domain/w2/w2.ts';
import { WageFile } from '../../domain/w2/wage-file.ts';
import { formatCount } from '../../domain/words.ts';
import { withFileErrors } from '../files/file-errors.ts';
import type { SentFile } from '../files/sent-file.ts';
import { isZip, zipEntries } from '../files/zip.ts';
import { PackedList } from '../packed-list.ts';
import type { OnProgress } from '../reader/data-file.ts';
import { markedEncoding } from '../reader/encoding.ts';
import { headOf, fileSourceOf, nameOf, type FileSource } from '../reader/file-source.ts';
import iconv from 'iconv-lite';
import { LIMITS } from '../reader/limits.ts';

/** About two million W-2s. */
const MAX_W2_MEGABYTES = 1024;
const MAX_ZIP_MEGABYTES = 200;
// Small pages are soon garbage, which is cheap to collect.
const PAGE = 1000;

/** Reads the file once, and keeps only what the check needs, compressed and in memory. */
export function readW2File(given: string | SentFile, onProgress: OnProgress): Promise<ReadFile> {
  const path = nameOf(given);
  return withFileErrors(
    `read ${path}`,
    async () => {
      const { size, bytes } = await unzipped(await fileSourceOf(given, 'Name the W-2 file.'));
      if (size > MAX_W2_MEGABYTES * 2 ** 20)
        throw new Problem(
          `${path} is larger than ${formatCount(MAX_W2_MEGABYTES)} MB, the limit for a W-2 file.`,
          { next: 'Have payroll write one file for each employer.' },
        );

      const file = new WageFile(path);
      const people = new People(file.employers);
      const w2s = new PackedList<W2>();
      const page: W2[] = [];
      let line = 0;
      for await (const records of recordsIn(
        path,
        textOf(
          bytes(),
          (done) => onProgress('Reading', done, size),
          () => file.note('marked', 1),
        ),
      )) {
        for (const record of records) {
          line++;
          const w2 = /[^\s\p{Cc}]/u.test(record) ? file.take(line, record) : undefined;
          if (!w2) continue;
          people.see(w2);
          if (page.push(w2) === PAGE) w2s.add(page.splice(0));
        }
      }
      file.finish();
      w2s.add(page);
      await people.addUp(w2s);
      return { file, w2s, people };
    },
    'Check the name of the file.',
  );
}

async function unzipped(source: FileSource): Promise<FileSource> {
  const { path, size } = source;
  if (!isZip(await headOf(source))) return source;
  const refusal = (cause: string): Problem =>
    new Problem(`${path} is a zip file ${cause}.`, {
      next: 'Unpack it, and name the W-2 file itself.',
    });
  if (size > MAX_ZIP_MEGABYTES * 2 ** 20) throw refusal(`of more than ${MAX_ZIP_MEGABYTES} MB`);
  const unreadable = refusal('that is damaged, or has a password');
  const entries = await zipEntries(await buffer(source.bytes())).catch(() =>
    Promise.reject(unreadable),
  );
  const [only, another] = entries.filter(({ name }) => !/\/$|^__MACOSX\/|(^|\/)\./.test(name));
  if (!only || another)
    throw refusal(only ? 'with more than one file in it, or a workbook' : 'with nothing in it');
  return {
    path,
    size: only.size,
    async *bytes() {
      try {
        yield* await only.open();
      } catch {
        throw unreadable;
      }
    },
  };
}

/** One character for each byte, unless a byte-order mark says that the file is UTF-16. */
async function* textOf(
  bytes: AsyncIterable<Buffer>,
  onRead: (done: number) => void,
  onMark: () => void,
): AsyncGenerator<string> {
  let done = 0;
  let decoder: ReturnType<typeof iconv.getDecoder> | undefined;
  for await (const piece of bytes) {
    const mark = done === 0 ? markedEncoding(piece) : undefined;
    if (mark) onMark();
    if (mark && !/^utf-?8$/i.test(mark)) decoder = iconv.getDecoder(mark);
    yield decoder ? decoder.write(piece) : piece.toString('latin1', mark ? 3 : 0);
    onRead((done += piece.length));
  }
}

/**
 * Splits the text into records: by line, or every 512 characters if the first records have no line
 * ends.
 */
async function* recordsIn(path: string, texts: AsyncIterable<string>): AsyncGenerator<string[]> {
  let held = '';
  let hasLines: boolean | undefined;
  for await (const text of texts) {
    held += text;
    if (held.length < 2 * RECORD_LENGTH) continue;
    hasLines ??= /[\r\n]/.test(held.slice(0, 2 * RECORD_LENGTH - 1));
    const whole = hasLines ? lastLineEnd(held) : held.length - (held.length % RECORD_LENGTH);
    if (held.length - whole > LIMITS.rowCharacters)
      throw new Problem(`${path} has line ends after some records, and not after others.`, {
        next: 'Have payroll write the file again.',
      });
    yield split(held.slice(0, whole), hasLines);
    held = held.slice(whole);
  }
  yield split(held, hasLines ?? true);
}

/** A CR at the very end may be half of a CRLF. */
function lastLineEnd(text: string): number {
  return Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r', text.length - 2)) + 1;
}

function split(text: string, hasLines: boolean): string[] {
  if (!hasLines)
    return Array.from({ length: Math.ceil(text.length / RECORD_LENGTH) }, (_, index) =>
      text.slice(index * RECORD_LENGTH, (index + 1) * RECORD_LENGTH).replace(/[\r\n]+$/, ''),
    );
  const lines = text.split(/\r\n?|\n/);
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}
