import { firstIn, type Pages } from '../../domain/long-list.ts';
import { onTerminal } from '../../domain/wording.ts';
import { formatCount } from '../../domain/words.ts';
import { type Block, heading, paragraph, table, when } from '../blocks.ts';
import type { ListView } from './job-views.ts';

const LISTED = 20;

/**
 * Shows one of a review's lists, shortened unless `all` is true. If `test` is given, only the items
 * that pass it are shown.
 */
export async function listBlocks<Item>(
  { title, total, head, rowOf }: ListView<Item>,
  pages: Pages<Item>,
  all: boolean,
  test?: (item: Item) => boolean,
): Promise<readonly Block[]> {
  const listed = all ? total : Math.min(LISTED, total);
  return when(
    total,
    heading(`${title} (${formatCount(total)})`),
    table(head, (await firstIn(pages, listed, test)).map(rowOf)),
    ...when(
      total > listed,
      paragraph([
        `... and ${formatCount(total - listed)} more.`,
        onTerminal(' --all lists them, and --out FILE.csv saves them.'),
      ]),
    ),
  );
}
