import { html } from 'hono/html';
import { viewsOf } from '../../documents/jobs.ts';
import { jobOf } from '../../domain/jobs.ts';
import type { Run } from '../../domain/runs/run.ts';
import type { Html } from '../html/html.ts';
import type { Step } from '../request.ts';

/** The progress bar, in the steps that people know. A run that ended with nothing to show has none. */
export function stepsBar(run: Run, later: readonly Step[]): Html | undefined {
  const isCompleted = run.state === 'completed';
  if (run.endedAt && !(isCompleted && run.summary?.digest)) return undefined;
  const { completedStep } = viewsOf(run);
  const all: Step[] = [
    { text: 'Prepared', isDone: run.summary !== null },
    ...(jobOf(run).needsApproval
      ? [{ text: 'Approved', isDone: isCompleted || run.verdict === 'approved' }]
      : []),
    ...(completedStep ? [{ text: completedStep, isDone: isCompleted }] : []),
    ...later,
  ];
  const current = all.find(({ isDone, isSkipped }) => !isDone && !isSkipped);
  const statusOf = (step: Step): string => {
    if (step.isDone) return 'Done';
    if (step.isSkipped) return 'Skipped';
    if (step !== current) return 'Not yet';
    if (run.failure) return 'Stopped';
    return isCompleted || run.state === 'awaiting-approval' ? 'To do now' : 'In progress';
  };
  return html`<ol class="tracker" aria-label="Steps">
    ${all.map((step) => html`<li class="${step.isDone ? 'done' : ''}" aria-current="${step === current ? 'step' : 'false'}">${step.text} <span class="small">${statusOf(step)}</span></li>`)}
  </ol>`;
}
