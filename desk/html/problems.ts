// A problem in the desk's words: its next step is a link, where the command gives a command line.
import { html } from 'hono/html';
import { paragraph } from '../../documents/blocks.ts';
import type { Problem } from '../../domain/problem.ts';
import { maskSsns } from '../../domain/secrecy.ts';
import { actionsIn, deskText } from '../../domain/wording.ts';
import { placeOf } from '../action-places.ts';
import { shown } from './documents.ts';
import type { Html } from './html.ts';
import { linkTo } from './parts.ts';

export function problemHtml(problem: Problem): Html {
  const places = actionsIn(problem.next ?? '').flatMap((action) => placeOf(action) ?? []);
  const links = [...new Map(places.map(({ path, text }) => [path, text]))].map(
    ([path, text]) => html`<p>${linkTo(path, text)}</p>`,
  );
  const sentences = [maskSsns(problem.message), adviceOf(problem)].filter(Boolean);
  return html`${shown(sentences.map(paragraph))}${links}`;
}

/**
 * The problem as plain text, to show beside the field at fault. Its links are in the box at the top
 * of the page.
 */
export function problemText(problem: Problem): string {
  return `${maskSsns(problem.message)} ${adviceOf(problem)}`.trim();
}

function adviceOf({ next = '', transient }: Problem): string {
  const advice = maskSsns(deskText(next));
  const needsOps = actionsIn(next).some((action) => placeOf(action) === undefined);
  if (transient && (needsOps || advice === ''))
    return `${advice} Try again. If it happens again, tell ops.`.trim();
  return needsOps ? `${advice} Tell ops.`.trim() : advice;
}
