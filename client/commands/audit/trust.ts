import { paragraph } from '../../../documents/blocks.ts';
import { trustWorkersKey } from '../../../office/integrity/workers-key.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(session: Session, key: string, options: CommonOptions): Promise<Result> {
  await trustWorkersKey(await session.context(options), key);
  return {
    json: { key },
    text: [paragraph('This machine now trusts that key, and refuses every earlier one.')],
  };
}
