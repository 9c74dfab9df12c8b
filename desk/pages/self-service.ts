import { Hono } from 'hono';
import { html } from 'hono/html';
import { lead, paragraph } from '../../documents/blocks.ts';
import {
  transactionBlocks,
  transactionReportCsv,
  transactionReports,
  transactionsVerdict,
} from '../../documents/employees/transaction-reports.ts';
import { describeFile, fileAlerts } from '../../documents/file-description.ts';
import { SELF_SERVICE_INPUTS } from '../../domain/employees/inputs.ts';
import { todayIn } from '../../office/context.ts';
import { type Applied, applyTransactions } from '../../office/employees/apply-transactions.ts';
import { action } from '../actions/action.ts';
import { fieldsOf } from '../actions/answers.ts';
import { requireFile } from '../actions/posted.ts';
import type { Ending, Task } from '../actions/task.ts';
import { NO_SUCH_PAGE } from '../guards/refusal.ts';
import { requireRole } from '../guards/roles.ts';
import { shown } from '../html/documents.ts';
import { folded, form } from '../html/forms.ts';
import { page } from '../html/layout.ts';
import type { DeskEnv, DeskRoutes } from '../request.ts';

export const SELF_SERVICE_PATH = '/employees/transactions';

/** The lists of a longer file are shortened on the page. Its reports are always whole. */
const LISTED_IN_FULL = 200;

export function selfServiceRoutes(): DeskRoutes {
  return new Hono<DeskEnv>()
    .get(SELF_SERVICE_PATH, (c) => {
      const { request } = c.var;
      requireRole(request, 'clerk');
      return page(
        c,
        { title: 'Self-service transactions' },
        html`<p>
            Applies the changes of address that employees entered themselves. A change of name is
            rejected. You will see what changes before anything does.
          </p>
          ${form(request, {
            action: SELF_SERVICE_PATH,
            fields: fieldsOf(SELF_SERVICE_INPUTS),
            buttons: [{ text: 'Preview the transactions', look: 'primary' }],
          })}`,
      );
    })
    .post(
      SELF_SERVICE_PATH,
      action(
        { title: 'Reading the transactions', role: 'clerk', inputs: SELF_SERVICE_INPUTS },
        async ({ context, task, answers: { file, ...layout } }) => {
          const sent = requireFile(file);
          const apply = (dryRun: boolean): Promise<Applied> =>
            applyTransactions(context, sent, { ...layout, dryRun });
          await askToApply(task, await apply(true));
          const applied = await apply(false);
          // A task that holds a file ends when its page is left, and the reports must outlast that.
          task.upload?.discard();
          task.upload = undefined;
          return reportsPage(applied, todayIn(context));
        },
      ),
    );
}

async function askToApply(task: Task, { file, handled }: Applied): Promise<void> {
  await task.ask(
    'Check the transactions',
    (path) =>
      html`${shown([
          lead(transactionsVerdict(handled, { dryRun: true })),
          paragraph('Nothing has changed yet. This is how the reports will read.'),
          ...fileAlerts(file),
          ...transactionBlocks(handled, handled.length <= LISTED_IN_FULL),
        ])}
        ${folded('How the file was read', shown(describeFile(file)), false)}
        <form method="post" action="${path}">
          <div class="buttons"><button class="primary">Apply</button></div>
        </form>`,
  );
}

function reportsPage({ handled }: Applied, today: string): Ending {
  const reports = transactionReports(handled);
  return {
    title: 'Reports of the transactions',
    body: (download) =>
      html`${shown([
          lead(transactionsVerdict(handled, { dryRun: false })),
          paragraph(
            'Download the reports now. This page is kept for only 30 minutes, and the same file cannot give them again.',
          ),
        ])}
        <form method="post" action="${download}">
          <div class="buttons">
            ${reports.map(
              ({ fileName, title }) =>
                html`<button formaction="${download}?file=${fileName}">
                  Download the ${title.toLowerCase()}
                </button>`,
            )}
          </div>
        </form>
        ${shown(transactionBlocks(handled, handled.length <= LISTED_IN_FULL))}`,
    async download(asked?: string) {
      const report = reports.find(({ fileName }) => fileName === asked);
      if (!report) throw NO_SUCH_PAGE;
      return { name: `${report.fileName}-${today}.csv`, content: [transactionReportCsv(report)] };
    },
  };
}
