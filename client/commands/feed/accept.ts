import { decisionBlocks, openFileBlocks } from '../../../documents/feed.ts';
import { Problem } from '../../../domain/problem.ts';
import { decideOnFile, fileToDecide } from '../../../office/feed/actions.ts';
import type { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

interface Options extends CommonOptions {
  readonly yes?: boolean;
}

export async function run(session: Session, name: string, options: Options): Promise<Result> {
  const context = await session.context(options);
  const held = await fileToDecide(context, name, 'accept');
  if (session.terminal.canAsk && !options.yes)
    await session.terminal.requireConsent(
      openFileBlocks(held),
      'Import it?',
      new Problem('Nothing was changed. The file is still held.'),
    );
  const { file, later } = await decideOnFile(context, held, 'accept');
  return { json: { ...file, later }, text: decisionBlocks(file, later) };
}
