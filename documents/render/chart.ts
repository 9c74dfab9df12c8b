import escapeHtml from 'escape-html';
import { formatCount, inert } from '../../domain/words.ts';
import type { Block } from '../blocks.ts';

// Told apart by lightness as well as hue, so that they survive a black-and-white printer.
const COLORS = ['#1f5f8b', '#e8833a', '#c3cad3'];
const LABEL_WIDTH = 125;
const BAR_WIDTH = 400;
const TOTAL_WIDTH = 120;
const ROW_HEIGHT = 26;
const LEGEND_HEIGHT = 30;

const text = (x: number, y: number, content: string): string =>
  `<text x="${x}" y="${y + 13}">${escapeHtml(inert(content))}</text>`;
const box = (x: number, y: number, width: number, index: number): string =>
  `<rect x="${x.toFixed(1)}" y="${y}" width="${width.toFixed(1)}" height="17" fill="${COLORS[index % COLORS.length]}"/>`;

/** A table with a drawing in each row, so that its text stays readable on a phone. */
export function barsHtml({ title, rows }: Extract<Block, { type: 'bars' }>): string {
  const most = Math.max(...rows.map(([, count]) => count));
  const bar = (count: number): string =>
    `<svg aria-hidden="true" width="100%" height="17"><rect width="${Math.max(0.5, (100 * count) / most).toFixed(1)}%" height="17" fill="${COLORS[0]}"/></svg>`;
  const body = rows.map(
    ([label, count]) =>
      `<tr><th scope="row">${escapeHtml(inert(label))}</th><td class="number">${formatCount(count)}</td><td>${bar(count)}</td></tr>`,
  );
  return `<table class="bars" aria-label="${escapeHtml(title)}"><tbody>${body.join('\n')}</tbody></table>`;
}

/**
 * Draws each row as a full-width bar divided into shares, with its total beside it. With one scale
 * for all rows, a large row would dwarf the others.
 */
export function chartSvg({ title, series, rows }: Extract<Block, { type: 'chart' }>): string {
  const sum = (values: readonly number[]): number =>
    values.reduce((total, value) => total + value, 0);
  const legend = series.map(
    (name, index) =>
      box(LABEL_WIDTH + index * 135, 0, 17, index) + text(LABEL_WIDTH + index * 135 + 23, 0, name),
  );
  const bars = rows.map(({ label, values }, row) => {
    const y = LEGEND_HEIGHT + row * ROW_HEIGHT;
    const total = sum(values);
    if (total === 0) return text(0, y, label) + text(LABEL_WIDTH, y, 'None');
    // A share has a minimum width, so that one among thousands is still visible.
    const shares = values.map((value) => (value === 0 ? 0 : Math.max(0.008, value / total)));
    const widths = shares.map((share) => (share / sum(shares)) * BAR_WIDTH);
    const boxes = widths.map((width, index) =>
      box(LABEL_WIDTH + sum(widths.slice(0, index)), y, width, index),
    );
    return (
      text(0, y, label) +
      boxes.join('') +
      text(LABEL_WIDTH + BAR_WIDTH + 8, y, `${formatCount(total)} in all`)
    );
  });
  const size = `${LABEL_WIDTH + BAR_WIDTH + TOTAL_WIDTH} ${LEGEND_HEIGHT + rows.length * ROW_HEIGHT}`;
  return `<svg class="chart" role="img" aria-label="${escapeHtml(title)}" viewBox="0 0 ${size}">${[...legend, ...bars].join('\n')}</svg>`;
}
