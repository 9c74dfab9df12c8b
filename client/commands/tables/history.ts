import { tableHistoryBlocks } from '../../../documents/tables/tables.ts';
import { tableHistory } from '../../../office/tables/tables.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(session: Session, options: CommonOptions): Promise<Result> {
  const context = await session.context(options);
  const changes = await tableHistory(context);
  return { json: changes, text: tableHistoryBlocks(changes, context.settings.timeZone) };
}
