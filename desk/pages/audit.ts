import { Hono } from 'hono';
import { html } from 'hono/html';
import { archiveFindings } from '../../documents/archive.ts';
import { proofNotes } from '../../documents/audit-trail.ts';
import { alert, heading, paragraph } from '../../documents/blocks.ts';
import { checkBlocks } from '../../documents/integrity/check.ts';
import { evidenceReport } from '../../documents/integrity/evidence.ts';
import { asHtml } from '../../documents/render/as-html.ts';
import { longTime } from '../../domain/calendar.ts';
import { plural } from '../../domain/words.ts';
import { verifyArchive } from '../../office/archive/verify.ts';
import { checkIntegrity, lastCheck } from '../../office/integrity/check.ts';
import { gatherEvidence } from '../../office/integrity/evidence.ts';
import { latestAuditEntries } from '../../office/runs/audit-trail.ts';
import { action } from '../actions/action.ts';
import { auditEntries } from '../html/audit-entries.ts';
import { shown } from '../html/documents.ts';
import { form } from '../html/forms.ts';
import type { Html } from '../html/html.ts';
import { page } from '../html/layout.ts';
import { pager } from '../html/parts.ts';
import { runPath } from '../paths.ts';
import type { DeskEnv, DeskRoutes, DeskRequest } from '../request.ts';

const PER_PAGE = 50;

export function auditRoutes(): DeskRoutes {
  return new Hono<DeskEnv>()
    .get('/audit', async (c) => {
      const { request } = c.var;
      const { timeZone } = request.context.settings;
      const asked = c.req.query('before') ?? '';
      const before = /^\d{1,15}$/.test(asked) ? Number(asked) : undefined;
      const entries = await latestAuditEntries(request.context, PER_PAGE + 1, before);
      return page(
        c,
        {
          title: 'Audit trail',
          aside: form(request, { action: '/audit', buttons: [{ text: 'Verify it now' }] }),
        },
        html` ${standing(request)} ${shown(proofNotes(entries))}
          <p class="small">Newest first.</p>
          ${auditEntries(entries.slice(0, PER_PAGE), timeZone, { withRuns: true })}
          ${pager({ Newest: before !== undefined && '/audit', Older: entries.length > PER_PAGE && `/audit?before=${entries[PER_PAGE - 1]?.id}` })}`,
      );
    })
    .post(
      '/audit',
      action({ title: 'Verifying the record and the archive', role: null }, async ({ context }) => {
        const check = await checkIntegrity(context);
        const files = await verifyArchive(context);
        const isSound = check.intact && !files.some(({ fault }) => fault);
        const whenSound = check.facts.unproven
          ? 'No seal is broken, but some facts are unproven'
          : 'All is intact';
        const title = isSound ? whenSound : 'Something was altered: tell ops';
        return {
          title,
          body: () =>
            shown([
              ...checkBlocks(check, context.settings.timeZone),
              heading('The archive'),
              ...archiveFindings(files),
            ]),
        };
      }),
    )
    .post(
      '/runs/:id/evidence',
      action(
        { title: 'Gathering the evidence', role: null, back: runPath },
        async ({ context, id }) => {
          const report = evidenceReport(await gatherEvidence(context, id), context.settings);
          const content = Buffer.from(
            asHtml(report.title, await report.blocks(true), report.sender),
          );
          return {
            title: report.title,
            body: (download) =>
              html`<p>
                  It shows who started and approved the run, and how to check that. It holds no SSN.
                </p>
                <form method="post" action="${download}">
                  <button class="primary" autofocus>Download the evidence</button>
                </form>`,
            download: async () => ({ name: `evidence-${id}.html`, content: [content] }),
          };
        },
      ),
    );
}

function standing({ context }: DeskRequest): Html {
  const last = lastCheck(context);
  if (!last)
    return shown([
      paragraph('The record has not been verified yet. That happens by itself once a day.'),
    ]);
  const at = longTime(last.at, context.settings.timeZone);
  return shown([
    last.findings > 0
      ? alert(`The record was altered: ${plural(last.findings, 'finding')} on ${at}. Tell ops.`)
      : paragraph(`The record was intact on ${at}.`),
  ]);
}
