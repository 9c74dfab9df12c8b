import { entryBlocks } from '../../../documents/tables/tables.ts';
import { showTables } from '../../../office/tables/tables.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  table: string | undefined,
  options: CommonOptions & { readonly on?: string },
): Promise<Result> {
  const { names, day, entries } = await showTables(
    await session.context(options),
    table,
    options.on,
  );
  return { json: entries, text: entryBlocks(entries, names, day) };
}
