import { decisionBlocks } from '../../../documents/feed.ts';
import { decideOnFile, fileToDecide } from '../../../office/feed/actions.ts';
import type { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(session: Session, name: string, options: CommonOptions): Promise<Result> {
  const context = await session.context(options);
  const open = await fileToDecide(context, name, 'skip');
  const { file, later } = await decideOnFile(context, open, 'skip');
  return { json: { ...file, later }, text: decisionBlocks(file, later) };
}
