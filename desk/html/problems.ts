// A problem in the desk's words: its next step is a link, where the command gives a command line.
import { html } from 'hono/html';
import { paragraph } from '../../documents/blocks.ts';
import type { Action } from '../../domain/actions.ts';
import { jobOf } from '../../domain/jobs.ts';
import type { Problem } from '../../domain/problem.ts';
import { maskSsns } from '../../domain/secrecy.ts';
import { actionsIn, deskText } from '../../domain/wording.ts';
import { casePath, runPath } from '../paths.ts';
import { shown } from './documents.ts';
import type { Html } from './html.ts';
import { linkTo } from './parts.ts';

/**
 * A next step as the desk shows it. If it has no path, the desk cannot do it, and the text says
 * whom to ask.
 */
interface NextStep {
  readonly text: string;
  readonly path?: string;
}

export function problemHtml(problem: Problem): Html {
  const links = actionsAsSteps(problem).flatMap(({ text, path }) =>
    path ? [html`<p>${linkTo(path, text)}</p>`] : [],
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

function adviceOf(problem: Problem): string {
  const whomToAsk = actionsAsSteps(problem).flatMap(({ text, path }) => (path ? [] : [text]));
  const advice = [deskText(problem.next ?? ''), ...whomToAsk].join(' ').trim();
  return maskSsns(advice) || (problem.transient ? 'Try again. If it happens again, tell ops.' : '');
}

function actionsAsSteps({ next = '', transient }: Problem): NextStep[] {
  const steps = actionsIn(next).map((action) => nextStepFor(action, transient));
  return [...new Map(steps.map((step) => [step.path ?? step.text, step])).values()];
}

function nextStepFor(action: Action, isTransient: boolean): NextStep {
  switch (action.do) {
    case 'list-runs':
      return { text: 'See the runs', path: '/runs' };
    case 'see-run':
    case 'review':
    case 'cancel':
      return { text: 'Open the run', path: runPath(action.run) };
    case 'start':
      return { text: `Start a run: ${jobOf(action).title}`, path: `/start/${action.kind}` };
    case 'record-upload':
      return action.file
        ? { text: "Correct the run's confirmation number", path: runPath(action.file.runId) }
        : { text: 'Find the run, and record its confirmation number', path: '/runs' };
    case 'list-cases':
    case 'recheck-case':
      return { text: 'See the cases', path: '/cases' };
    case 'see-case':
      return { text: 'Open the case', path: casePath(action.employeeId) };
    case 'find-employee':
      return { text: 'Find an employee', path: '/employees' };
    case 'verify-record':
      return { text: 'Ask ops to verify the record.' };
    case 'ask-ops':
      return { text: isTransient ? 'Try again. If it happens again, tell ops.' : 'Tell ops.' };
  }
}
