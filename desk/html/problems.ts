// A problem in the desk's words: its next step is a link, where the command gives a command line.
import { html } from 'hono/html';
import { paragraph, technical, when } from '../../documents/blocks.ts';
import type { Problem } from '../../domain/problem.ts';
import { maskSsns } from '../../domain/secrecy.ts';
import { actionsIn, deskText, type Wording } from '../../domain/wording.ts';
import { placeOf } from '../action-places.ts';
import { shown } from './documents.ts';
import type { Html } from './html.ts';
import { linkTo } from './parts.ts';

export function problemHtml(problem: Problem): Html {
  const places = actionsIn(problem.next ?? '').flatMap((action) => placeOf(action) ?? []);
  const links = [...new Map(places.map(({ path, text }) => [path, text]))].map(
    ([path, text]) => html`<p>${linkTo(path, text)}</p>`,
  );
  const [cause, message] = [causeOf(problem), maskSsns(problem.message)];
  const sentences = [cause, adviceOf(problem)].filter(Boolean).map(paragraph);
  const details = when(cause !== message, technical(paragraph(message)));
  return html`${shown([...sentences, ...details])}${links}`;
}

/**
 * The problem as plain text, to show beside the field at fault. Its links are in the box at the top
 * of the page.
 */
export function problemText(problem: Problem): string {
  return `${causeOf(problem)} ${adviceOf(problem)}`.trim();
}

/** Of a fault that only ops can fix, the sentences about the worker give way to a plain one. */
function causeOf({ message, next = '' }: Problem): string {
  const sentences = maskSsns(message).split(/(?<=\.) /);
  const plain = sentences.filter((sentence) => !/\bworker\b/.test(sentence));
  return needsOps(next) && plain.length < sentences.length
    ? ['Part of the server is not working.', ...plain].join(' ')
    : maskSsns(message);
}

function needsOps(next: Wording): boolean {
  return actionsIn(next).some((action) => placeOf(action) === undefined);
}

function adviceOf({ next = '', transient }: Problem): string {
  const advice = maskSsns(deskText(next));
  if (transient && (needsOps(next) || advice === ''))
    return `${advice} Try again. If it happens again, tell ops.`.trim();
  return needsOps(next) ? `${advice} Tell ops.`.trim() : advice;
}
