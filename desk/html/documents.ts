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
  const plain = blocks.filter(({ isTechnical }) => !isTechnical).map(blockHtml);
  const details = blocks.filter(({ isTechnical }) => isTechnical).map(blockHtml);
  return html`<div class="document">
    ${plain}${details.length > 0 && technicalDetails(html`${details}`)}
  </div>`;
}

/** The only place on a page for hashes, server paths and the names of our own parts. */
export function technicalDetails(body: Html): Html {
  return html`<details>
    <summary>Technical details</summary>
    ${body}
  </details>`;
}

function blockHtml(given: Block): Html | string {
  const block = given.atDesk === undefined ? given : given.atDesk;
  if (block === null) return '';
  if (block.type !== 'table') return raw(blocksHtml([block]));
  return block.head ? listing(block.head, block.rows) : factList(block.rows);
}
