import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import type { Run } from '../../domain/runs/run.ts';
import type { ZERO_SSN_INPUTS } from '../../domain/zero-ssn/inputs.ts';
import { ZERO_SSN_REPORT } from '../../domain/zero-ssn/job.ts';
import { readNacha } from '../../domain/zero-ssn/nacha.ts';
import { checkPayRun, type PayRun } from '../../domain/zero-ssn/request.ts';
import { readSmallFile } from '../../store/files/read-small-file.ts';
import { markedEncoding } from '../../store/reader/encoding.ts';
import type { ActionContext } from '../context.ts';
import type { RequestFor } from '../request.ts';
import { startRun } from '../runs/start.ts';

// About a million records.
const MAX_NACHA_MEGABYTES = 100;

/** The file is checked here, so that a bad one opens no run. */
export async function startZeroSsnReport(
  context: ActionContext,
  { file, ...asked }: RequestFor<typeof ZERO_SSN_INPUTS>,
): Promise<Run> {
  const { name, content } =
    typeof file === 'string'
      ? { name: file, content: await readSmallFile(file, 'a NACHA file', MAX_NACHA_MEGABYTES) }
      : file;
  const payRun = {
    cycle: asked.cycle.toUpperCase(),
    periodEnd: asked.periodEnd,
    checkDate: asked.checkDate,
  };
  checkPayRun(payRun);
  return startRun(
    context,
    { kind: ZERO_SSN_REPORT.kind, payRun },
    Buffer.from(soundText(name, content, payRun)),
  );
}

/**
 * Decodes the file. NACHA files should be ASCII, but a program that lets an accented letter through
 * may count it as one character or as two, so a second decoding may be tried.
 */
function soundText(path: string, content: Buffer, { checkDate }: PayRun): string {
  const encoding = markedEncoding(content) ?? (isUtf8(content) ? 'utf8' : 'latin1');
  const usual = iconv.decode(content, encoding);
  const other = iconv.decode(content, 'latin1');
  try {
    readNacha(path, usual, checkDate);
    return usual;
  } catch (error) {
    if (other === usual || markedEncoding(content)) throw error;
    readNacha(path, other, checkDate);
    return other;
  }
}
