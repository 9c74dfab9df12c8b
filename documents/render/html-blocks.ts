import escapeHtml from 'escape-html';
import { inert, inertLines } from '../../domain/words.ts';
import { cellText, numericColumns, type Block } from '../blocks.ts';
import { barsHtml, chartSvg } from './chart.ts';

// From this many columns on, a narrow page shows each row as a card.
const CARD_COLUMNS = 4;

/** Blocks as HTML that is styled by class. All text is escaped here. */
export function blocksHtml(blocks: readonly Block[]): string {
  return blocks.map(blockHtml).join('\n');
}

/**
 * Keeps a browser from breaking a line after a flag's dashes. `html` must come from `blocksHtml`.
 */
export function withWholeFlags(html: string): string {
  return html.replace(/(?<=>)[^<]+/g, (text) =>
    text.replace(/(?<!\S)--[a-z][a-z-]{0,24}/g, '<span style="white-space:nowrap">$&</span>'),
  );
}

function blockHtml(block: Block): string {
  switch (block.type) {
    case 'heading':
      return `<h2>${escaped(block.text)}</h2>`;
    case 'paragraph':
      return `<p>${escapeHtml(inertLines(block.text))}</p>`;
    case 'link':
      return `<p><a class="button" href="${escaped(block.url)}">${escaped(block.text)}</a></p>`;
    case 'lead':
    case 'small':
    case 'alert':
      return `<p class="${block.type}">${escapeHtml(inertLines(block.text))}</p>`;
    case 'command':
      return `<pre>${escaped(block.text)}</pre>`;
    case 'steps':
      return `<ol>${block.items.map((item) => `<li>${escaped(item)}</li>`).join('')}</ol>`;
    case 'table':
      return tableHtml(block);
    case 'bars':
      return barsHtml(block);
    case 'chart':
      return chartSvg(block);
  }
}

function tableHtml({ head, rows }: Extract<Block, { type: 'table' }>): string {
  const numeric = numericColumns(rows);
  const labels = head && head.length >= CARD_COLUMNS ? head : undefined;
  const cell = (tag: string, text: string, column: number, label?: string): string => {
    const style = numeric[column] ? 'number' : wrappingOf(text);
    const labeled = label ? ` data-label="${escaped(label)}"` : '';
    return `<${tag}${style && ` class="${style}"`}${labeled}>${escapeHtml(text)}</${tag}>`;
  };
  const header = head
    ? `<thead><tr>${head.map((text, column) => cell(text ? 'th' : 'td', inert(text), column)).join('')}</tr></thead>`
    : '';
  const body = rows.map(
    (row) =>
      `<tr>${row.map((value, column) => cell('td', cellText(value), column, labels?.[column])).join('')}</tr>`,
  );
  return `<table class="${head ? 'list' : 'facts'}${labels ? ' cards' : ''}">${header}<tbody>\n${body.join('\n')}\n</tbody></table>`;
}

/** A date or a code must not break at its dashes, and a very long word must break somewhere. */
function wrappingOf(text: string): string {
  if (/\S{25}/.test(text)) return 'long';
  return /^\S+-\S+$/.test(text) ? 'whole' : '';
}

export function escaped(text: string): string {
  return escapeHtml(inert(text));
}
