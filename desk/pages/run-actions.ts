import { Hono } from 'hono';
import { html } from 'hono/html';
import { paragraph } from '../../documents/blocks.ts';
import { nextTryInWords } from '../../documents/runs/parked.ts';
import { Problem } from '../../domain/problem.ts';
import { countAsOne, refusalProblem } from '../../domain/runs/approval.ts';
import {
  CANCEL_INPUTS,
  DOWNLOAD_INPUTS,
  REJECT_INPUTS,
  REVIEW_SEARCH_INPUTS,
} from '../../domain/runs/inputs.ts';
import type { Run, ParkedFailure } from '../../domain/runs/run.ts';
import { downloadFile } from '../../office/archive/download.ts';
import { cancelRun } from '../../office/runs/cancel.ts';
import { decide, type Choice } from '../../office/runs/decide.ts';
import { retryRun } from '../../office/runs/retry.ts';
import { action, done } from '../actions/action.ts';
import { answersIn, fieldsOf } from '../actions/answers.ts';
import { sendDownload } from '../actions/download.ts';
import { readPosted, safeSearch } from '../actions/posted.ts';
import { hasRole, requireRole } from '../guards/roles.ts';
import { technicalDetails } from '../html/documents.ts';
import { failureOf, folded, form } from '../html/forms.ts';
import type { Html } from '../html/html.ts';
import { card } from '../html/parts.ts';
import { problemHtml } from '../html/problems.ts';
import { runPath, withQuery } from '../paths.ts';
import type { DeskEnv, DeskRoutes, DeskRequest } from '../request.ts';

export function runActionRoutes(): DeskRoutes {
  const deciding = (verdict: Choice['verdict']): ReturnType<typeof action> =>
    action(
      { title: 'Sending your decision', role: 'approver', back: runPath, inputs: REJECT_INPUTS },
      async ({ context, id, answers }) => {
        // The digest comes from the page that the approver read, so that they cannot approve
        // content that has changed since.
        const { run, refusal } = await decide(context, id, {
          verdict,
          reason: answers.reason,
          digest: answers.digest ?? '',
        });
        if (refusal) throw refusalProblem(run, refusal);
        return done(
          runPath(id),
          paragraph(
            verdict === 'approve'
              ? 'Your approval is recorded.'
              : 'You rejected it, and the run has ended.',
          ),
        );
      },
    );
  return new Hono<DeskEnv>()
    .post('/runs/:id/approve', deciding('approve'))
    .post('/runs/:id/reject', deciding('reject'))
    .post('/runs/:id/download', async (c) => {
      const { request } = c.var;
      requireRole(request, 'clerk');
      const part = Number(answersIn(DOWNLOAD_INPUTS, await readPosted(c)).part);
      return sendDownload(c, await downloadFile(request.context, c.req.param('id'), part));
    })
    .post(
      '/runs/:id/retry',
      action({ title: 'Retrying', role: 'operator', back: runPath }, async ({ context, id }) => {
        await retryRun(context, id);
        return done(runPath(id), paragraph('The step was tried again.'));
      }),
    )
    .post(
      '/runs/:id/cancel',
      action(
        { title: 'Cancelling', role: 'operator', back: runPath, inputs: CANCEL_INPUTS },
        async ({ context, id, answers }) => {
          const { run } = await cancelRun(context, id, answers.reason);
          return done(
            runPath(id),
            paragraph(
              run.state === 'cancelled'
                ? 'The run is cancelled.'
                : `It was too late to cancel: the run is ${run.state}.`,
            ),
          );
        },
      ),
    )
    .post(
      '/runs/:id/search',
      action(
        { title: 'Searching', role: null, back: runPath, inputs: REVIEW_SEARCH_INPUTS },
        async (acting) => ({
          to: `${withQuery(runPath(acting.id), { list: acting.answers.list, search: safeSearch(acting.answers.search) })}#review`,
        }),
      ),
    );
}

/**
 * Explains why the page has no button to approve. This enforces nothing: the workflow decides
 * whether an approval counts.
 */
function whyNotApprove(
  { person, context }: DeskRequest,
  run: Run,
  approvedBy: readonly string[],
): string | undefined {
  if (approvedBy.includes(person.name)) return 'You have approved it. Another approver must too.';
  const { settings } = context;
  const barred = settings.approval.allowOwnRun ? null : run.startedBy;
  if (barred === person.name) return 'You started this run, so another approver must approve it.';
  const twin = [barred ?? [], approvedBy]
    .flat()
    .find((name) => countAsOne(settings, person.name, name));
  return (
    twin &&
    `The desk cannot tell you apart from ${twin}, so another approver must approve it. If you are two people, ask ops to list each of you with your own email address.`
  );
}

export function decisionCard(request: DeskRequest, run: Run, approvedBy: readonly string[]): Html {
  if (!hasRole(request, 'approver'))
    return card('Waiting for approval', html`<p>The approvers have been emailed.</p>`, 'waiting');
  const path = runPath(run.id);
  const hidden = { [REJECT_INPUTS.digest.name]: run.summary?.digest ?? '' };
  const barred = whyNotApprove(request, run, approvedBy);
  const rejecting = form(request, {
    action: `${path}/reject`,
    hidden,
    fields: [REJECT_INPUTS.reason],
    buttons: [{ text: 'Reject', look: 'danger' }],
  });
  return card(
    'Your decision',
    html`<p>${barred ?? 'Nothing happens until you approve exactly what this page shows.'}</p>
      ${!barred && form(request, { action: `${path}/approve`, hidden, buttons: [{ text: 'Approve', look: 'primary' }] })}
      ${folded('Reject it', rejecting, failureOf(request, `${path}/reject`))}`,
    'waiting',
  );
}

export function retryCard(request: DeskRequest, run: Run, failure: ParkedFailure): Html {
  const { step, message, problem } = failure;
  const nextTry = nextTryInWords(failure, request.context.settings.timeZone);
  const cause = problemHtml(Problem.from(problem, message));
  if (!hasRole(request, 'operator'))
    return card(
      'This run has stopped',
      html`<p>Nothing is lost. It is on the list for ops to fix. ${nextTry}</p>
        ${technicalDetails(
          html`<p>The step "${step}" failed.</p>
            ${cause}`,
        )}`,
      'bad',
    );
  return card(
    `The step "${step}" failed`,
    html`${cause}
      <p>${nextTry}</p>
      ${form(request, { action: `${runPath(run.id)}/retry`, buttons: [{ text: 'Retry', look: 'primary' }] })}`,
    'bad',
  );
}

/**
 * The form that cancels a run. It asks for no reason on a page that updates by itself, because an
 * update would lose what was being typed.
 */
export function cancelForm(request: DeskRequest, run: Run, isChanging: boolean): Html | undefined {
  if (!hasRole(request, 'operator')) return undefined;
  const path = `${runPath(run.id)}/cancel`;
  const buttons = [{ text: 'Cancel the run', look: 'danger' }] as const;
  if (isChanging) return form(request, { action: path, buttons });
  return folded(
    'Cancel it',
    form(request, {
      action: path,
      fields: fieldsOf(CANCEL_INPUTS),
      buttons,
    }),
    failureOf(request, path),
  );
}
