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
import type { DeskEnv, JobDesk } from '../request.ts';

const PATH = '/w2';

export function w2Desk(): JobDesk {
  const routes = new Hono<DeskEnv>()
    .get(PATH, (c) => {
      const { request } = c.var;
      requireRole(request, 'clerk');
      const hint = `In SSA's EFW2 format, often called W2REPORT. Zip it if it is over ${request.context.settings.desk.maxUploadMegabytes} MB.`;
      return page(
        c,
        { title: 'Check the W-2 file' },
        html`<p>
            Before the file goes to SSA, see whether SSA has verified each name and SSN in it, and
            whether its amounts break a rule. The file is not kept.
          </p>
          ${form(request, { action: PATH, fields: [{ ...W2_INPUTS.file, hint }], buttons: [{ text: 'Check it', look: 'primary' }] })}`,
      );
    })
    .post(
      PATH,
      action(
        { title: 'Checking the W-2 file', role: 'clerk', inputs: W2_INPUTS },
        async (acting) => {
          const check = await checkW2File(acting.context, requireFile(acting.answers.file));
          const report = w2Report(check);
          const blocks = await report.blocks(false);
          return {
            title: report.title,
            body: (download) =>
              html`${shown(blocks)}
              ${check.findings.size > 0 && html`<form method="post" action="${download}"><button class="primary">Download all findings as CSV</button></form>`}`,
            download: async () => ({ name: 'w2-findings.csv', content: csvFile(report.rows()) }),
          };
        },
      ),
    );
  return { routes, links: [{ path: PATH, text: 'W-2 check', role: 'clerk' }] };
}
