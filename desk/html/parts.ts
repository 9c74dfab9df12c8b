import { html } from 'hono/html';
import { cellText, numericColumns, type Cell } from '../../documents/blocks.ts';
import { formatCount, inert } from '../../domain/words.ts';
import type { Html } from './html.ts';

export interface Progress {
  readonly label: string;
  readonly done: number;
  readonly total: number;
}

export type Tone = 'plain' | 'good' | 'waiting' | 'bad';
export type Content = Cell | Html;

// On a phone, a wider table becomes a stack of cards.
const FITS_A_PHONE = 2.9;
// Longer than a word: a hash, an address or a file's name. Only these may break at any letter.
const UNBROKEN = /(\S{25,})/;

export function listing(head: readonly string[], rows: readonly (readonly Content[])[]): Html {
  const numeric = numericColumns(rows.map((row) => row.map((cell) => (isText(cell) ? cell : '-'))));
  const align = (column: number): string =>
    numeric[column] && rows.some((row) => row[column] !== '') ? 'number' : '';
  const width = head.reduce((sum, _, column) => sum + (numeric[column] ? 0.6 : 1), 0);
  // A table that still does not fit scrolls sideways, and takes the focus so that keys can scroll it.
  return html`<div class="scrolls" tabindex="0">
    <table class="${width > FITS_A_PHONE ? 'wide' : 'slim'}">
      <thead>
        <tr>
          ${head.map((text, column) => (text ? html`<th scope="col" class="${align(column)}">${inert(text)}</th>` : html`<td></td>`))}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (row) =>
            html`<tr>
              ${row.map((cell, column) => html`<td class="${align(column)}" data-label="${head[column]}">${contentOf(cell)}</td>`)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

/** Labels and their values. A row without a value is left out. */
export function factList(rows: readonly (readonly (Content | null | undefined)[])[]): Html {
  return html`<dl>
    ${rows.map(([label, value]) =>
      value === null || value === undefined
        ? ''
        : html`<div>
            <dt>${contentOf(label ?? '')}</dt>
            <dd>${contentOf(value)}</dd>
          </div>`,
    )}
  </dl>`;
}

export function linkTo(path: string, text: string): Html {
  return html`<a href="${path}">${contentOf(text)}</a>`;
}

export function badge(text: string, tone: Tone): Html {
  return html`<span class="badge ${tone}">${text}</span>`;
}

export function card(title: string, body: Html, tone: Tone = 'plain'): Html {
  return html`<section class="card ${tone}">
    <h2>${inert(title)}</h2>
    ${body}
  </section>`;
}

export function nothing(text: string): Html {
  return html`<p class="nothing">${text}</p>`;
}

export function progressBar(progress: Progress | undefined): Html {
  if (!progress?.total) return html`<progress aria-label="Working"></progress>`;
  const { label, done, total } = progress;
  return html`<p>${label}: ${Math.floor((100 * done) / total)}%</p>
    <progress aria-label="${label}" value="${done}" max="${total}"></progress>`;
}

export function tabs(
  label: string,
  all: readonly {
    readonly path: string;
    readonly text: string;
    readonly count?: number;
    readonly isHere: boolean;
  }[],
): Html {
  return html`<nav class="tabs" aria-label="${label}">
    ${all.map(({ path, text, count, isHere }) => html`<a href="${path}" aria-current="${isHere ? 'true' : 'false'}">${text} ${count !== undefined && html`<span class="count">${formatCount(count)}</span>`}</a>`)}
  </nav>`;
}

/** Links by their text. One without a path is left out. */
export function pager(links: Readonly<Record<string, string | false | null | undefined>>): Html {
  const given = Object.entries(links).flatMap(([text, path]) => (path ? [linkTo(path, text)] : []));
  return html`${given.length > 0 && html`<nav class="pager" aria-label="Pages">${given}</nav>`}`;
}

/** The page that `?page=` asks for, counted from 1. */
export function pageNumber(asked: string | undefined): number {
  return /^[1-9]\d{0,5}$/.test(asked ?? '') ? Number(asked) : 1;
}

function isText(content: Content): content is Cell {
  return typeof content !== 'object';
}

function contentOf(content: Content): string | Html {
  if (!isText(content)) return content;
  const text = cellText(content);
  if (UNBROKEN.test(text))
    return html`<span
      >${text.split(UNBROKEN).map((piece) => (UNBROKEN.test(piece) ? html`<span class="long">${piece}</span>` : piece))}</span
    >`;
  // A date or a short code must not break at its dashes.
  return /^(?=\S*-)\S{1,24}( [\d:]+)?$/.test(text)
    ? html`<span class="whole">${text}</span>`
    : text;
}
