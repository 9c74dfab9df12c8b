import { commands } from '../../../documents/blocks.ts';
import { reportBlocks } from '../../../documents/feed.ts';
import { Problem } from '../../../domain/problem.ts';
import { runFeed } from '../../../office/feed/actions.ts';
import type { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(session: Session, options: CommonOptions): Promise<Result> {
  const report = await runFeed(await session.context(options));
  const { files, failure } = report;
  const isAnyHeld = files.some(({ outcome }) => outcome === 'held');
  return {
    json: { files, failure },
    text: [
      ...reportBlocks(report),
      ...(isAnyHeld ? commands('To see what a held file would change:', 'ssnv feed status') : []),
    ],
    problem: failure === null ? undefined : new Problem(failure),
  };
}
