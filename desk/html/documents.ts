import { html, raw } from 'hono/html';
import type { Block } from '../../documents/blocks.ts';
import { blocksHtml } from '../../documents/render/html-blocks.ts';
import type { Html } from './html.ts';
import { factList, listing } from './parts.ts';

/**
 * Renders a document as HTML. Emails and the terminal show the same documents, but a block may have
 * its own version for the desk.
 */
export function shown(blocks: readonly Block[]): Html {
  const parts = blocks.map((given) => {
    const block = given.atDesk === undefined ? given : given.atDesk;
    if (block === null) return '';
    if (block.type !== 'table') return raw(blocksHtml([block]));
    return block.head ? listing(block.head, block.rows) : factList(block.rows);
  });
  return html`<div class="document">${parts}</div>`;
}
