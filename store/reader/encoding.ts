import iconv from 'iconv-lite';
import { Problem, UsageProblem } from '../../domain/problem.ts';
import { READING_INPUTS } from '../../domain/reading-inputs.ts';
import { mention, say } from '../../domain/wording.ts';
import { formatCount } from '../../domain/words.ts';
import { WesternEvidence } from './code-page.ts';
import type { FileSource } from './file-source.ts';
import { beyondLimit, LIMITS } from './limits.ts';

const WESTERN = 'Windows-1252';

/** The encoding that a byte-order mark declares, or that UTF-16's zero bytes give away. */
export function markedEncoding(head: Buffer): string | undefined {
  const hex = head.subarray(0, 4).toString('hex');
  if (hex.startsWith('efbbbf')) return 'UTF-8';
  if (hex === 'fffe0000') return 'UTF-32LE';
  if (hex === '0000feff') return 'UTF-32BE';
  if (hex.startsWith('fffe') || /^(?:(?!00)..00){2}$/.test(hex)) return 'UTF-16LE';
  if (hex.startsWith('feff') || /^(?:00(?!00)..){2}$/.test(hex)) return 'UTF-16BE';
  return undefined;
}

export async function* decodedText(
  source: FileSource,
  encoding: string,
  onBytes?: (bytes: number) => void,
): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding);
  let read = 0;
  for await (const bytes of source.bytes()) {
    read += bytes.length;
    onBytes?.(read);
    yield decoder.write(bytes);
  }
  yield decoder.end() ?? '';
}

export interface TextForm {
  readonly encoding: string;
  readonly lacksLastLineEnd: boolean;
}

/** Settles the encoding from the whole file, since its one accent may be in the last row. */
export async function examineText(
  source: FileSource,
  head: Buffer,
  asked: string | undefined,
): Promise<TextForm> {
  if (asked !== undefined && !iconv.encodingExists(asked)) {
    throw new UsageProblem(`"${asked}" is not an encoding.`, {
      input: READING_INPUTS.encoding,
      next: 'Try utf-8, windows-1252, windows-1250, macintosh or cp850.',
    });
  }
  const encoding = markedEncoding(head) ?? asked ?? (await guessEncoding(source));
  return scan(source, encoding, encoding === WESTERN && asked === undefined);
}

async function guessEncoding(source: FileSource): Promise<string> {
  if (await isUtf8(source)) return 'UTF-8';
  let row = 1;
  let firstBadRow = 0;
  let wellFormed = 0;
  let malformed = 0;
  for await (const text of decodedText(source, 'UTF-8')) {
    for (const [character] of text.matchAll(/\n|\P{ASCII}/gu)) {
      if (character === '\n') row++;
      else if (character !== '\ufffd') wellFormed++;
      else if (malformed++ === 0) firstBadRow = row;
    }
  }
  // Text in Windows-1252 is rarely valid UTF-8 by accident, so mostly invalid means Windows-1252.
  if (wellFormed < malformed) return WESTERN;
  throw new Problem(
    `${source.path} is in UTF-8, but row ${formatCount(firstBadRow)} has a byte from another encoding.`,
    {
      next: say`Retype the name in that row, or add ${mention(READING_INPUTS.encoding, 'utf-8')} to have a damaged name held.`,
    },
  );
}

async function isUtf8(source: FileSource): Promise<boolean> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for await (const bytes of source.bytes()) decoder.decode(bytes, { stream: true });
    decoder.decode();
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

/** A quick pass that refuses a file beyond the limits before any slow work starts. */
async function scan(source: FileSource, encoding: string, isGuess: boolean): Promise<TextForm> {
  let lineCount = 0;
  let unfinished = '';
  const western = new WesternEvidence();
  for await (const text of decodedText(source, encoding)) {
    const lines = (unfinished + text).split(/\r\n|\r(?!$)|\n/);
    const firstThat = (test: (line: string) => boolean): string =>
      formatCount(lineCount + lines.findIndex(test) + 1);
    const tooLong = (line: string): boolean => line.length > LIMITS.rowCharacters;
    if (text.includes('\0')) {
      throw new Problem(
        `${source.path} is not a text file or an .xlsx workbook: it has binary data.`,
        {
          next: 'Export it as CSV or .xlsx.',
        },
      );
    }
    if (lines.some(tooLong))
      throw beyondLimit(
        source.path,
        `row ${firstThat(tooLong)} has more than ${formatCount(LIMITS.rowCharacters)} characters`,
      );
    unfinished = lines.pop() ?? '';
    if (isGuess)
      for (const [index, line] of lines.entries()) western.see(line, lineCount + index + 1);
    lineCount += lines.length;
    if (lineCount > LIMITS.rows + LIMITS.titleRows)
      throw beyondLimit(source.path, `it has more than ${formatCount(LIMITS.rows)} rows`);
  }
  if (isGuess) western.see(unfinished, lineCount + 1);
  if (western.doubtfulRow === undefined)
    return { encoding, lacksLastLineEnd: unfinished !== '' && !unfinished.endsWith('\r') };
  throw new Problem(
    `${source.path} is not in UTF-8, and row ${formatCount(western.doubtfulRow)} does not look like ${WESTERN} either.`,
    {
      next: say`Save it as "CSV UTF-8", or name its encoding with ${mention(READING_INPUTS.encoding)}, such as macintosh, cp850, windows-1250 or, if that is right after all, windows-1252.`,
    },
  );
}
