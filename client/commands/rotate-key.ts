import { paragraph } from '../../documents/blocks.ts';
import { rotatedBlocks } from '../../documents/integrity/check.ts';
import { rotateKey } from '../../office/integrity/rotate-key.ts';
import { withWorkerStopped } from '../../sandbox/sandbox.ts';
import { Session } from '../session.ts';
import type { CommonOptions, Result } from '../terminal/result.ts';

export async function run(
  session: Session,
  options: CommonOptions & { readonly yes?: boolean },
): Promise<Result> {
  const { terminal, home } = session;
  const stakes = paragraph(
    'This encrypts all that is stored with a new data key, and deletes the old one here. Backups made so far open only with the old one, so keep your safe copy of it as long as you keep them.',
  );
  if (!options.yes) await terminal.requireConsent([stakes], 'Change the data key?');
  const rotated = await withWorkerStopped(home, () => rotateKey(session, session.caller(options)));
  return {
    json: rotated,
    text: rotatedBlocks(rotated.dataKey, rotated.workerKey, rotated.notOpened),
  };
}
