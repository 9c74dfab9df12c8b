import { buffer } from 'node:stream/consumers';
import iconv from 'iconv-lite';
import { Problem } from '../../domain/problem.ts';
import type { ResultsImported } from '../../domain/verification/results/reconciliation.ts';
import { resultLines } from '../../domain/verification/results/results-file.ts';
import type { Removal } from '../../domain/verification/uploads.ts';
import type { SentFile } from '../../store/files/sent-file.ts';
import { isZip, zipEntries } from '../../store/files/zip.ts';
import { getRun } from '../../store/ledger/runs.ts';
import { markedEncoding } from '../../store/reader/encoding.ts';
import { requestFromWorker } from '../worker-request.ts';
import type { ActionContext } from '../context.ts';
import { awaitRemoval } from './outbox.ts';

// SSA's largest file, saved as UTF-16, is 66 MB.
export const MAX_RESULTS_MEGABYTES = 100;

/** `run` is needed only when the results could answer several. */
export async function importResults(
  context: ActionContext,
  { name, content }: SentFile,
  run?: string,
): Promise<{ imported: ResultsImported; removal: Removal }> {
  const saved = await unzipped(name, content);
  const lines = resultLines(name, iconv.decode(saved, markedEncoding(saved) ?? 'latin1'));
  if (run !== undefined) await getRun(context.ledger, run);

  const imported = await requestFromWorker<ResultsImported>(
    context,
    { workflowType: 'resultsImport', title: "Import of SSA's results" },
    [{ run, actor: await context.caller.nameAs('clerk') }],
    Buffer.from(`${lines.join('\r\n')}\r\n`, 'latin1'),
  );
  return { imported, removal: await awaitRemoval(context, imported.run) };
}

async function unzipped(path: string, content: Buffer): Promise<Buffer> {
  if (!isZip(content)) return content;
  const damaged = (): never => {
    throw new Problem(
      `${path} is a zip file that is damaged, cut off or has a password. Nothing was changed.`,
      { next: 'Import the .out file itself.' },
    );
  };
  const files = (await zipEntries(content).catch(damaged)).filter(
    ({ name }) => !/\/$|^__MACOSX\/|(^|\/)\./.test(name),
  );
  const named = files.filter(({ name }) => /\.out$/i.test(name));
  const [only, another] = named.length > 0 ? named : files;
  if (!only || another || only.size > MAX_RESULTS_MEGABYTES * 2 ** 20) {
    throw new Problem(
      `${path} must hold one results file, of at most ${MAX_RESULTS_MEGABYTES} MB. Nothing was changed.`,
      { next: 'Unpack it, and import each .out file by itself.' },
    );
  }
  return only.open().then(buffer).catch(damaged);
}
