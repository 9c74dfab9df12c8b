import { Hono } from 'hono';
import { html } from 'hono/html';
import { foundEmployees, historyBlocks } from '../../documents/employees/personnel.ts';
import { longDate } from '../../domain/calendar.ts';
import { isCalendarDate } from '../../domain/dates.ts';
import { LOOK_UP_INPUTS, SUMMARY_INPUTS } from '../../domain/employees/inputs.ts';
import type { Personnel } from '../../domain/employees/personnel.ts';
import { Problem } from '../../domain/problem.ts';
import { usesBuiltInSource } from '../../domain/settings/settings.ts';
import { STANDINGS } from '../../domain/verification/standing.ts';
import { inert, plural } from '../../domain/words.ts';
import { employeeHistory } from '../../office/employees/history.ts';
import { lookUp, lookUpBySsn } from '../../office/employees/look-up.ts';
import type { ActionContext } from '../../office/context.ts';
import { action } from '../actions/action.ts';
import type { Ending } from '../actions/task.ts';
import { requireRole } from '../guards/roles.ts';
import { shown } from '../html/documents.ts';
import { failureOf, folded, form } from '../html/forms.ts';
import { page } from '../html/layout.ts';
import { card, linkTo, listing } from '../html/parts.ts';
import type { DeskEnv, DeskRoutes } from '../request.ts';
import { importForm } from './import.ts';
import { SELF_SERVICE_PATH } from './self-service.ts';
import { summaryForm } from './summaries.ts';
import { recentImports, removeForm } from './undo.ts';

const LISTED = 50;
const LOOKING = {
  title: 'Looking in payroll',
  role: 'clerk',
  back: (): string => '/employees',
  inputs: LOOK_UP_INPUTS,
} as const;

/**
 * Lookups are actions rather than plain pages, because they may read all of payroll and because the
 * search text must stay out of URLs.
 */
export function employeeRoutes(): DeskRoutes {
  return new Hono<DeskEnv>()
    .get('/employees', async (c) => {
      const { request } = c.var;
      requireRole(request, 'clerk');
      const byName = form(request, {
        action: '/employees',
        fields: [LOOK_UP_INPUTS.search],
        buttons: [{ text: 'Look up', look: 'primary' }],
      });
      const bySsn = form(request, {
        action: '/employees/by-ssn',
        fields: [LOOK_UP_INPUTS.ssn],
        buttons: [{ text: 'Look up by SSN' }],
      });
      return page(
        c,
        { title: 'Employees' },
        html`<div class="halves">
            ${card('Look someone up', html`${byName}${folded('I have only an SSN', bySsn, failureOf(request, '/employees/by-ssn'))}`)}
            ${card('Import an export from payroll', importForm(request))}
            ${card('Print summaries', summaryForm(request))}
            ${
              usesBuiltInSource(request.context.settings) &&
              card(
                'Self-service transactions',
                html`<p>Changes of address that employees entered themselves.</p>
                  <p>${linkTo(SELF_SERVICE_PATH, 'Apply a file of transactions')}</p>`,
              )
            }
          </div>
          ${await recentImports(request)}`,
      );
    })
    .post(
      '/employees',
      action(LOOKING, async (acting) => {
        const { search } = acting.answers;
        if (search === undefined) throw new Problem('Type a name or an employee ID.');
        return foundOutcome(acting.context, await lookUp(acting.context, search));
      }),
    )
    .post(
      '/employees/by-ssn',
      action(LOOKING, async ({ context, answers }) =>
        foundOutcome(context, await lookUpBySsn(context, answers.ssn ?? '')),
      ),
    );
}

async function foundOutcome(context: ActionContext, found: readonly Personnel[]): Promise<Ending> {
  const [only, another] = found;
  if (only && !another) {
    const history = historyBlocks(
      await employeeHistory(context, only.employeeId),
      context.settings.timeZone,
    );
    const summary = html`<form method="post" action="/employees/summary">
      <button name="${SUMMARY_INPUTS.employee.name}" value="${only.employeeId}">
        Print a summary of hire
      </button>
    </form>`;
    return {
      title: only.name,
      body: () =>
        html`${shown(foundEmployees(found, false))}${summary}
          <h2>History</h2>
          ${shown(history)} ${usesBuiltInSource(context.settings) && removeForm(only.employeeId)}`,
    };
  }
  const rows = found
    .slice(0, LISTED)
    .map(({ employeeId, name, birthDate, verification: { status } }) => [
      html`<button class="link" name="${LOOK_UP_INPUTS.search.name}" value="${employeeId}">
        ${inert(employeeId)}
      </button>`,
      name,
      birthDate && isCalendarDate(birthDate) ? longDate(birthDate) : (birthDate ?? ''),
      status ? STANDINGS[status] : '',
    ]);
  const more =
    found.length > LISTED &&
    html`<p>These are the first ${LISTED}. Type more of the name for the others.</p>`;
  return {
    title: plural(found.length, 'employee'),
    body: () =>
      html`<form method="post" action="/employees">
          ${listing(['Employee', 'Name', 'Birth date', 'Verification'], rows)}
        </form>
        ${more}`,
  };
}
