import { basename } from 'node:path';
import { Hono } from 'hono';
import { html } from 'hono/html';
import { proofNotes } from '../../documents/audit-trail.ts';
import { runName } from '../../documents/email.ts';
import { viewsOf, whatNext } from '../../documents/jobs.ts';
import { statusAlerts } from '../../documents/runs/status.ts';
import { longTime } from '../../domain/calendar.ts';
import { marked } from '../../domain/caveat.ts';
import { jobOf } from '../../domain/jobs.ts';
import type { DeliveredFile } from '../../domain/runs/delivered-file.ts';
import { DOWNLOAD_INPUTS } from '../../domain/runs/inputs.ts';
import { STEPS, type Run } from '../../domain/runs/run.ts';
import type { RunStatus } from '../../domain/runs/status.ts';
import { capitalized, inert } from '../../domain/words.ts';
import { readAuditTrail } from '../../office/runs/audit-trail.ts';
import { runToShow } from '../../office/runs/current-run.ts';
import { statusOf } from '../../office/runs/status.ts';
import { hasRole } from '../guards/roles.ts';
import { auditEntries } from '../html/audit-entries.ts';
import { shown, technicalDetails } from '../html/documents.ts';
import { form } from '../html/forms.ts';
import type { Html } from '../html/html.ts';
import { page } from '../html/layout.ts';
import { card, factList, listing, nothing, progressBar } from '../html/parts.ts';
import { runPath } from '../paths.ts';
import type { DeskEnv, DeskRoutes, DeskRequest } from '../request.ts';
import { reviewSection } from './review.ts';
import { cancelForm, decisionCard, retryCard } from './run-actions.ts';
import { stateBadge } from './run-list.ts';
import { startAgainOffer } from './start-again.ts';
import { stepsBar } from './run-steps.ts';

/** One page for the runs of every job. */
export function runRoutes(): DeskRoutes {
  return new Hono<DeskEnv>().get('/runs/:id', async (c) => {
    const { request } = c.var;
    const { context } = request;
    const { timeZone } = context.settings;
    const run = await runToShow(context, c.req.param('id'));
    const [status, trail, lists] = await Promise.all([
      statusOf(context, run),
      readAuditTrail(context, run.id),
      reviewSection(request, run, c.req.query()),
    ]);
    const jobDesk = request.desk.jobs[jobOf(run).name];
    const laterSteps = (await jobDesk?.laterSteps?.(request, status)) ?? [];
    const isWaiting =
      run.state === 'awaiting-approval' && status.approvedBy.length < run.approvalsNeeded;
    const isChanging = !run.endedAt && !run.failure && !isWaiting;
    const at = (instant: Date | null): string | null => instant && longTime(instant, timeZone);
    const about = factList([
      [
        'Started',
        `${at(run.startedAt)} by ${marked(run.startedBy ?? 'the schedule', status.startCaveat)}`,
      ],
      [
        'Approved by',
        status.approvedBy.length > 0
          ? `${status.approvedBy.join(', ')} (${status.approvedBy.length} of ${run.approvalsNeeded})`
          : null,
      ],
      ['Decide by', isWaiting ? at(run.expiresAt) : null],
      ['Ended', at(run.endedAt)],
    ]);
    const details = technicalDetails(
      factList([
        ['Run', run.id],
        ['Digest', status.digest],
      ]),
    );

    return page(
      c,
      { title: runName(run, context.settings), aside: stateBadge(status), isChanging },
      html` ${stepsBar(run, laterSteps)} ${shown(statusAlerts(status))}
        ${isChanging && progressBar(run.progress && run.step ? { ...run.progress, label: STEPS[run.step].doing } : undefined)}
        ${run.failure && retryCard(request, run, run.failure)}
        ${run.endedAt && (await ending(request, run, status))}
        ${status.files.length > 0 && run.endedAt && (jobDesk?.files?.(request, status) ?? fileList(request, status))}
        ${shown(whatNext(run))}
        ${isWaiting && hasRole(request, 'approver') && html`<a class="shortcut" href="#aside">Go to your decision</a>`}
        <div class="columns">
          <div>
            ${
              run.summary &&
              html`<h2>Totals</h2>
                ${shown([...viewsOf(run).totals(run), ...(viewsOf(run).overview?.(run) ?? [])])}`
            }
            ${lists}
          </div>
          <div id="aside">
            ${isWaiting && decisionCard(request, run, status.approvedBy)}
            ${card('About this run', html`${about}${details}${!run.endedAt && cancelForm(request, run, isChanging)}`)}
          </div>
        </div>
        <h2>Audit trail</h2>
        ${shown(proofNotes(trail))}
        ${form(request, { action: `${runPath(run.id)}/evidence`, buttons: [{ text: 'Evidence for an auditor' }] })}
        ${auditEntries(trail, timeZone)}`,
    );
  });
}

async function ending(
  request: DeskRequest,
  run: Run,
  status: RunStatus,
): Promise<Html | undefined> {
  if (run.state === 'completed')
    return run.summary?.digest
      ? undefined
      : nothing(
          viewsOf(status).status(status).whyEmpty ??
            `There was nothing to be ${jobOf(run).words.done}.`,
        );
  const { ifNotSent } = jobOf(run);
  return card(
    `This run ${run.state === 'expired' ? 'has expired' : `was ${run.state}`}`,
    html`${run.endNote && html`<p>${inert(run.endNote)}</p>`}
    ${ifNotSent && html`<p>${ifNotSent}</p>`} ${await startAgainOffer(request, run)}`,
  );
}

function fileList(request: DeskRequest, status: RunStatus): Html {
  const own = viewsOf(status).status(status);
  const canDownload = hasRole(request, 'clerk') && !status.purgedAt;
  const named = ({ path, part }: DeliveredFile): Html | string =>
    canDownload
      ? html`<form method="post" action="${runPath(status.id)}/download">
          <button class="link" name="${DOWNLOAD_INPUTS.part.name}" value="${part}">
            Download ${basename(path)}
          </button>
        </form>`
      : basename(path);
  return listing(
    ['File', 'Records', 'Stage'],
    status.files.map((file) => [named(file), file.records, capitalized(own.stageOf(file))]),
  );
}
