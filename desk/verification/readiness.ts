import { Hono } from 'hono';
import { html } from 'hono/html';
import { alert, small } from '../../documents/blocks.ts';
import { reportFile } from '../../documents/render/report-file.ts';
import { readinessReport, readinessVerdict } from '../../documents/verification/readiness.ts';
import { longTime } from '../../domain/calendar.ts';
import { payrollAgeInWords } from '../../domain/employees/payroll-age.ts';
import { doubtAboutPayroll, type Readiness } from '../../domain/verification/readiness.ts';
import { action } from '../actions/action.ts';
import { sendDownload } from '../actions/download.ts';
import { NO_SUCH_PAGE } from '../guards/refusal.ts';
import { shown } from '../html/documents.ts';
import { form } from '../html/forms.ts';
import type { Html } from '../html/html.ts';
import { page } from '../html/layout.ts';
import { linkTo } from '../html/parts.ts';
import { W2_FINDINGS_PATH } from '../paths.ts';
import type { DeskEnv, DeskRoutes, DeskRequest, Overview } from '../request.ts';
import type { Count, KeptReadiness } from './kept-readiness.ts';

const STAMP_PATH = '/report/stamp';

export function reportRoutes(kept: KeptReadiness): DeskRoutes {
  return new Hono<DeskEnv>()
    .get('/report', async (c) => {
      const { request } = c.var;
      const { count, stamp } = await kept.current(request.context);
      const aside = form(request, { action: '/report', buttons: [{ text: 'Count again' }] });
      const report =
        count.state === 'counted' &&
        html`${shown(await readinessReport(count.readiness).blocks(false))}
          <h2>Download</h2>
          <p>
            Download the whole report ${linkTo('/report/download/html', 'as a page to print')} or
            ${linkTo('/report/download/csv', 'as a spreadsheet')}.
          </p>`;
      return page(
        c,
        { title: 'Are we ready for W-2s?', aside, isChanging: isExpectedSoon(count) },
        html`${stateOf(request, count, stamp)}
          <p>${linkTo(W2_FINDINGS_PATH, 'Findings of the latest W-2 check')}</p>
          ${report}`,
      );
    })
    .get('/report/download/:format', async (c) => {
      const format = c.req.param('format');
      if (format !== 'csv' && format !== 'html') throw NO_SUCH_PAGE;
      const { count } = await kept.current(c.var.request.context);
      // The figure that the page showed is out of date. The page says what is happening instead.
      if (count.state !== 'counted') return c.redirect('/report', 303);
      return sendDownload(c, {
        name: `readiness-${count.readiness.date}.${format}`,
        content: reportFile(readinessReport(count.readiness), format),
      });
    })
    .get(STAMP_PATH, async (c) => c.text(await kept.stamp(c.var.request.context)))
    .post(
      '/report',
      action({ title: 'Counting', role: null }, async ({ context }) => {
        await kept.countAgain(context);
        return { to: '/report' };
      }),
    );
}

export async function readinessOverview(
  request: DeskRequest,
  kept: KeptReadiness,
): Promise<Overview> {
  const { count, stamp } = await kept.current(request.context);
  return {
    body: html`<h2>${linkTo('/report', 'Readiness for W-2s')}</h2>
      ${count.state === 'counted' && figures(count.readiness)}${stateOf(request, count, stamp)}`,
    isChanging: isExpectedSoon(count),
  };
}

function figures(readiness: Readiness): Html {
  const { percent, payrollAge } = readiness;
  // A full bar would look like an all-clear, which doubtful data cannot give.
  const bar =
    !doubtAboutPayroll(readiness) &&
    html`<progress aria-label="Done" value="${percent}" max="100"></progress>`;
  const age = payrollAge && small(`Payroll data: ${payrollAgeInWords(payrollAge, 'this count')}.`);
  return html`<p class="lead">${readinessVerdict(readiness)}</p>
    ${bar}${age && shown([age])}`;
}

function isExpectedSoon(count: Count): boolean {
  return count.state === 'counting' && !count.isSlow;
}

/** updates.js updates the page when the stamp changes. */
function stateOf(request: DeskRequest, count: Count, stamp: string): Html {
  return html`<div data-follows="${STAMP_PATH}" data-stamp="${stamp}">
    ${stateInWords(request, count)}
  </div>`;
}

function stateInWords({ context }: DeskRequest, count: Count): Html {
  switch (count.state) {
    case 'counted':
      return html`<p class="small">As of ${longTime(count.at, context.settings.timeZone)}.</p>`;
    case 'failed':
      return shown([alert(`The count failed. ${count.problem.message}`)]);
    case 'counting':
      return html`<p role="status">
        Payroll is being counted.
        ${count.isSlow ? 'It is taking longer than usual, so come back in a few minutes.' : 'The figure will appear here.'}
      </p>`;
  }
}
