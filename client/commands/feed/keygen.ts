import { paragraph, when } from '../../../documents/blocks.ts';
import { makeFeedKey } from '../../../office/feed/keygen.ts';
import { settingsPath } from '../../../store/home/home.ts';
import type { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

/** Standard output gets the public half alone, so that it can be redirected to a file. */
export async function run(session: Session, options: CommonOptions): Promise<Result> {
  const { path, publicKey, created, inSettings } = await makeFeedKey(session);
  if (!options.json)
    session.terminal.tell([
      paragraph(
        created
          ? `Wrote the private key ${path}. Keep a backup of it, and never send it to anyone.`
          : `The private key ${path} is there already, and was not changed.`,
      ),
      ...when(
        !inSettings,
        paragraph(`To use it, set feed.pgp.key to that path in ${settingsPath(session.home)}.`),
      ),
      paragraph('Give its public half to whoever sends the exports:'),
    ]);
  return { json: { path, publicKey, created }, text: [paragraph(publicKey.trimEnd())] };
}
