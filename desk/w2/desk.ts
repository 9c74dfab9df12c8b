import { Hono } from 'hono';
import { html } from 'hono/html';
import { csvFile } from '../../documents/render/as-csv.ts';
import { w2Report } from '../../documents/w2/report.ts';
import { W2_INPUTS } from '../../domain/w2/inputs.ts';
import { checkW2File } from '../../office/w2/check.ts';
import { action } from '../actions/action.ts';
import { requireFile } from '../actions/posted.ts';
import { requireRole } from '../guards/roles.ts';
import { shown } from '../html/documents.ts';
import { form } from '../html/forms.ts';
import { page } from '../html/layout.ts';
import { linkTo } from '../html/parts.ts';
import { W2_FINDINGS_PATH, W2_PATH } from '../paths.ts';
import type { DeskEnv, JobDesk } from '../request.ts';
import { findingsPage } from './findings.ts';

export function w2Desk(): JobDesk {
  const routes = new Hono<DeskEnv>()
    .get(W2_PATH, (c) => {
      const { request } = c.var;
      requireRole(request, 'clerk');
      const hint = `In SSA's EFW2 format, often called W2REPORT. Zip it if it is over ${request.context.settings.desk.maxUploadMegabytes} MB.`;
      return page(
        c,
        {
          title: 'Check the W-2 file',
          aside: linkTo(W2_FINDINGS_PATH, 'Findings of the latest check'),
        },
        html`<p>
            Before the file goes to SSA, see whether SSA has verified each name and SSN in it, and
            whether its amounts break a rule. The file is not kept. Its findings are, without
            amounts or SSNs, until the next check.
          </p>
          ${form(request, { action: W2_PATH, fields: [{ ...W2_INPUTS.file, hint }], buttons: [{ text: 'Check it', look: 'primary' }] })}`,
      );
    })
    .get(W2_FINDINGS_PATH, findingsPage)
    .post(
      W2_PATH,
      action(
        { title: 'Checking the W-2 file', role: 'clerk', inputs: W2_INPUTS },
        async (acting) => {
          const check = await checkW2File(acting.context, requireFile(acting.answers.file));
          const report = w2Report(check);
          const blocks = await report.blocks(false);
          return {
            title: report.title,
            body: (download) =>
              html`${shown(blocks.slice(0, 1))}
              ${check.findings.size > 0 && html`<p>${linkTo(W2_FINDINGS_PATH, 'Work through the findings')}. That page links to cases and employees, and stays until the next check. Only this one has the amounts.</p>`}
              ${shown(blocks.slice(1))}
              ${check.findings.size > 0 && html`<form method="post" action="${download}"><button class="primary">Download all findings as CSV</button></form>`}`,
            download: async () => ({ name: 'w2-findings.csv', content: csvFile(report.rows()) }),
          };
        },
      ),
    );
  return { routes, links: [{ path: W2_PATH, text: 'W-2 check', role: 'clerk' }] };
}
