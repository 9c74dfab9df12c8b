import { Hono } from 'hono';
import { html } from 'hono/html';
import { replacementAlerts } from '../../documents/integrity/caveats.ts';
import {
  resendRecorded,
  resendWarning,
  resultsImported,
  uploadRecorded,
} from '../../documents/verification/uploads.ts';
import { dayIn, longDate } from '../../domain/calendar.ts';
import { marked } from '../../domain/caveat.ts';
import type { DeliveredFile } from '../../domain/runs/delivered-file.ts';
import { DOWNLOAD_INPUTS } from '../../domain/runs/inputs.ts';
import type { RunStatus } from '../../domain/runs/status.ts';
import { resultsExpireAt } from '../../domain/verification/follow-up.ts';
import { RESEND_INPUTS, RESULTS_INPUTS, UPLOAD_INPUTS } from '../../domain/verification/inputs.ts';
import { OUTCOMES } from '../../domain/verification/results/outcomes.ts';
import { stageOf, unansweredIn } from '../../domain/verification/uploads.ts';
import { plural } from '../../domain/words.ts';
import { bringCasesUpToDate } from '../../office/verification/cases.ts';
import { importResults } from '../../office/verification/import-results.ts';
import { recordUpload } from '../../office/verification/record-upload.ts';
import { resend } from '../../office/verification/resend.ts';
import { action, done } from '../actions/action.ts';
import { fieldsOf } from '../actions/answers.ts';
import { requireFile } from '../actions/posted.ts';
import { hasRole } from '../guards/roles.ts';
import { shown } from '../html/documents.ts';
import { failureOf, folded, form } from '../html/forms.ts';
import type { Html } from '../html/html.ts';
import { card, factList, linkTo, nothing } from '../html/parts.ts';
import { runPath } from '../paths.ts';
import type { DeskEnv, DeskRoutes, DeskRequest } from '../request.ts';
import { offeringSsasNumber } from './mistyped-number.ts';

const BSO = 'https://www.ssa.gov/bso/';
const AS_CLERK = { role: 'clerk', back: runPath } as const;

export function fileRoutes(): DeskRoutes {
  return new Hono<DeskEnv>()
    .post(
      '/runs/:id/submitted/:part',
      action(
        { ...AS_CLERK, title: 'Recording the upload', inputs: UPLOAD_INPUTS },
        async ({ context, id, answers }) => {
          const { file, downloadBy, removal } = await recordUpload(context, id, {
            ...answers,
            confirmation: answers.confirmation ?? '',
          });
          return done(
            runPath(id),
            ...uploadRecorded(file, downloadBy, removal, context.settings.timeZone),
          );
        },
      ),
    )
    .post(
      '/runs/:id/results/:part',
      action(
        { ...AS_CLERK, title: 'Importing the results', inputs: RESULTS_INPUTS },
        async (acting) => {
          const { imported, removal } = await offeringSsasNumber(acting.context, acting.task, () =>
            importResults(acting.context, requireFile(acting.answers.file), acting.id),
          );
          // This also gives the new cases their departments.
          await bringCasesUpToDate(acting.context);
          const told = resultsImported(imported, removal, false);
          // The run's own page has the counts.
          const isPlain = imported.unmatched + imported.missing === 0;
          return done(
            runPath(acting.id),
            ...told.filter(({ type }) => !isPlain || type !== 'table'),
          );
        },
      ),
    )
    .post(
      '/runs/:id/resend/:part',
      action(
        { ...AS_CLERK, title: 'Giving up on the results', inputs: RESEND_INPUTS },
        async ({ context, id, answers: { part } }) => {
          const { files, removal } = await resend(context, id, { part });
          return done(runPath(id), ...resendRecorded(id, files, removal));
        },
      ),
    );
}

export function fileCards(request: DeskRequest, { files, purgedAt }: RunStatus): Html {
  if (purgedAt) return nothing('Its files were purged.');
  return html`${shown(replacementAlerts(files, request.context.settings.timeZone))}${files.map(
    (file) => {
      const which = file.parts > 1 ? ` (part ${file.part} of ${file.parts})` : '';
      const work = (body: Html): Html =>
        hasRole(request, 'clerk') ? body : html`<p>This is for a clerk to do.</p>`;
      switch (stageOf(file)) {
        case 'to-upload':
          return card(
            `Upload the file to SSA${which}`,
            work(uploadSteps(request, file)),
            'waiting',
          );
        case 'awaiting-results':
          return card(`Import SSA's results${which}`, work(resultsSteps(request, file)), 'waiting');
        case 'withdrawn':
          return card(
            `No results${which}`,
            html`<p>
              ${marked('Staff gave up on them', file.withdrawalCaveat)}. The next run selects these
              employees again.
            </p>`,
          );
        default:
          return card(`SSA's results${which}`, answers(request, file), 'good');
      }
    },
  )}`;
}

function uploadSteps(request: DeskRequest, file: DeliveredFile): Html {
  return html`<ol class="work">
    <li>
      <p>
        Download the file. It holds ${plural(file.records, 'SSN')}, so delete it once it is
        uploaded.
      </p>
      ${form(request, { action: `${runPath(file.runId)}/download`, hidden: { [DOWNLOAD_INPUTS.part.name]: String(file.part) }, buttons: [{ text: 'Download the file', look: 'primary' }] })}
    </li>
    <li>
      <p>
        Upload it at
        <a href="${BSO}" target="_blank" rel="noreferrer">Business Services Online</a> (opens a new
        tab), under Social Security Number Verification Service.
      </p>
    </li>
    <li>
      <p>Record the number that SSA gives you.</p>
      ${confirmationForm(request, file)}
    </li>
  </ol>`;
}

function resultsSteps(request: DeskRequest, file: DeliveredFile): Html {
  const { timeZone, followUp } = request.context.settings;
  const lastDay = longDate(
    dayIn(resultsExpireAt(file.submittedAt ?? new Date(), followUp), timeZone),
  );
  return html`<p>
      The confirmation number is <code>${file.confirmation}</code>${marked('', file.uploadCaveat)}.
      Results usually come the next business day, and SSA keeps them until ${lastDay}.
    </p>
    ${resultsForm(request, file)}
    ${folded('Correct the confirmation number', confirmationForm(request, file), failureOf(request, pathOf(file, 'submitted')))}
    ${resendForm(request, file)}`;
}

function answers(request: DeskRequest, file: DeliveredFile): Html {
  const missing = unansweredIn(file);
  const counts = Object.entries(OUTCOMES).map(([outcome, { label }]) => [
    label,
    file.outcomes?.[outcome] || null,
  ]);
  const canComplete = missing > 0 && !file.withdrawnAt && hasRole(request, 'clerk');
  return html`${factList([...counts, ['Missing from the results', missing || null]])}
  ${file.records - missing > (file.outcomes?.verified ?? 0) && html`<p>${linkTo('/cases', 'Open the cases')}</p>`}
  ${canComplete && html`${resultsForm(request, file)}${resendForm(request, file)}`}`;
}

function confirmationForm(request: DeskRequest, file: DeliveredFile): Html {
  const { part, replace, ...visible } = UPLOAD_INPUTS;
  return form(request, {
    action: pathOf(file, 'submitted'),
    hidden: { [part.name]: String(file.part), ...(file.confirmation && { [replace.name]: 'yes' }) },
    fields: fieldsOf(visible),
    buttons: [{ text: 'Record the upload' }],
  });
}

function resultsForm(request: DeskRequest, file: DeliveredFile): Html {
  return form(request, {
    action: pathOf(file, 'results'),
    fields: fieldsOf(RESULTS_INPUTS),
    buttons: [{ text: 'Import the results', look: 'primary' }],
  });
}

function resendForm(request: DeskRequest, file: DeliveredFile): Html {
  return folded(
    'I cannot get the results',
    form(request, {
      action: pathOf(file, 'resend'),
      above: shown(resendWarning(file.runId, [file])),
      hidden: { [RESEND_INPUTS.part.name]: String(file.part) },
      buttons: [{ text: 'Send them with the next run', look: 'danger' }],
    }),
    false,
  );
}

/**
 * Each part's forms have their own URL, so that a problem is shown beside the right part's form.
 */
function pathOf({ runId, part }: DeliveredFile, verb: string): string {
  return `${runPath(runId)}/${verb}/${part}`;
}
