import { paragraph } from '../../../documents/blocks.ts';
import { resultsImported } from '../../../documents/verification/uploads.ts';
import {
  importResults,
  MAX_RESULTS_MEGABYTES,
} from '../../../office/verification/import-results.ts';
import { readSmallFile } from '../../../store/files/read-small-file.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  path: string,
  options: CommonOptions & { readonly run?: string; readonly all?: boolean },
): Promise<Result> {
  const context = await session.context(options);
  const content = await readSmallFile(path, 'a results file', MAX_RESULTS_MEGABYTES);
  const { imported, removal } = await importResults(context, { name: path, content }, options.run);
  return {
    json: imported,
    text: [
      ...resultsImported(imported, removal, options.all ?? false),
      paragraph(`Delete ${path} now: it holds SSNs too.`),
    ],
  };
}
