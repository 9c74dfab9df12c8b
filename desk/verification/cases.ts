import { Hono } from 'hono';
import { html } from 'hono/html';
import { heading, small, steps, when } from '../../documents/blocks.ts';
import { csvFile } from '../../documents/render/as-csv.ts';
import { caseColumns, worklist } from '../../documents/verification/case-lists.ts';
import {
  caseEventsTable,
  comparisonBlocks,
  deadlineOf,
  failedAgainAlert,
  nextStepsOf,
  stageLabel,
} from '../../documents/verification/cases.ts';
import { dayIn, longDate } from '../../domain/calendar.ts';
import { LOOK_UP_INPUTS } from '../../domain/employees/inputs.ts';
import { CASE_FILTER_INPUTS } from '../../domain/verification/case-inputs.ts';
import { CAUSES } from '../../domain/verification/case-causes.ts';
import {
  needsStaff,
  STAGES,
  type Case,
  type CaseFilter,
  type Stage,
} from '../../domain/verification/cases.ts';
import { NO_GROUND_FOR_ACTION } from '../../domain/verification/results/outcomes.ts';
import { inert, plural } from '../../domain/words.ts';
import { comparisonFor } from '../../office/verification/case-comparison.ts';
import {
  caseHistory,
  findCases,
  pageOfCases,
  type PageOfCases,
} from '../../office/verification/cases.ts';
import { lastDelivery } from '../../office/verification/letters.ts';
import { sendDownload } from '../actions/download.ts';
import { hasRole } from '../guards/roles.ts';
import { shown } from '../html/documents.ts';
import { failureOf, form, type Field } from '../html/forms.ts';
import type { Html } from '../html/html.ts';
import { page } from '../html/layout.ts';
import {
  badge,
  card,
  factList,
  linkTo,
  listing,
  nothing,
  pageNumber,
  pager,
  tabs,
  type Content,
} from '../html/parts.ts';
import { casePath, runPath, withQuery } from '../paths.ts';
import type { DeskEnv, DeskRoutes, DeskRequest } from '../request.ts';
import { filterIn } from './case-addresses.ts';
import { caseForm, listForm } from './case-forms.ts';

const PER_PAGE = 50;

export function caseRoutes(): DeskRoutes {
  return new Hono<DeskEnv>()
    .get('/cases', async (c) => {
      const { request } = c.var;
      const filter = filterIn(c.req.query());
      const found = await pageOfCases(request.context, filter, {
        number: pageNumber(c.req.query('page')),
        size: PER_PAGE,
      });
      const aside = form(request, {
        action: withQuery('/cases/refresh', { ...filter }),
        buttons: [{ text: 'Look for corrections in payroll' }],
      });
      return page(
        c,
        { title: 'Cases', aside },
        html`${stageTabs(filter, found)} ${filterForm(request, filter, found.departments)}
          ${found.total > 0 ? await worklistOf(request, found, filter) : nothing(Object.values(filter).some(Boolean) ? 'No case fits.' : 'There are no open cases.')}
          <p class="small">${NO_GROUND_FOR_ACTION}</p>`,
      );
    })
    .get('/cases.csv', async (c) => {
      const { context } = c.var.request;
      const filter = filterIn(c.req.query());
      const now = new Date();
      const report = worklist(await findCases(context, filter), context.settings, now, filter);
      const name = ['cases', filter.department, dayIn(now, context.settings.timeZone)];
      return sendDownload(c, {
        name: `${name.filter(Boolean).join('-')}.csv`,
        content: csvFile(report.rows()),
      });
    })
    .get('/cases/:id', async (c) => {
      const { request } = c.var;
      const { timeZone } = request.context.settings;
      const { latest, events } = await caseHistory(request.context, c.req.param('id'));
      const { label, meaning } = CAUSES[latest.outcome];
      const toDo = nextStepsOf(latest);
      const day = (instant: Date): string => longDate(dayIn(instant, timeZone));
      const comparison = await comparisonFor(request.context, latest);
      const isClerk = hasRole(request, 'clerk');
      return page(
        c,
        { title: latest.name, aside: stageBadge(latest) },
        html`<div class="columns">
            <div>
              ${shown(failedAgainAlert(latest))}
              ${factList([
                ['Employee', latest.employeeId],
                ['Department', latest.department || null],
                ['Cause', `${label}. ${meaning}`],
                ['From', linkTo(runPath(latest.run), latest.run)],
                ['Opened', day(latest.openedAt)],
                ['First letter due', deadlineOf(latest)],
                ['Closed', latest.closedAt && day(latest.closedAt)],
              ])}
              ${shown([heading('Name and birth date'), ...comparisonBlocks(comparison)])}
              ${isClerk && comparison.stored !== 'not-found' && employeeLink(latest)}
              ${shown(when(toDo.length, heading('What to do, in this order'), steps(toDo)))}
            </div>
            <div>${isClerk && card('Record what you did', caseForm(request, latest))}</div>
          </div>
          ${shown([heading('Record'), caseEventsTable(events, timeZone), small(NO_GROUND_FOR_ACTION)])}`,
      );
    });
}

/** A look-up is a form and not a plain link, because it may read all of payroll. */
function employeeLink({ employeeId }: Case): Html {
  return html`<form method="post" action="/employees">
    <button class="link" name="${LOOK_UP_INPUTS.search.name}" value="${employeeId}">
      Open the employee's record
    </button>
  </form>`;
}

type Tab = Parameters<typeof tabs>[1][number];

function stageTabs(filter: CaseFilter, { stages }: PageOfCases): Html {
  const tab = (stage: Stage | undefined, text: string, count: number | undefined): Tab => ({
    path: withQuery('/cases', { ...filter, stage }),
    text,
    count,
    isHere: stage === filter.stage,
  });
  const open = (Object.keys(STAGES) as Stage[])
    .filter((stage) => stage !== 'closed')
    .map((stage) => tab(stage, STAGES[stage], stages.get(stage) ?? 0));
  return tabs('Stages', [
    tab(
      undefined,
      'Open',
      open.reduce((sum, { count = 0 }) => sum + count, 0),
    ),
    ...open.filter(({ count, isHere }) => count || isHere),
    tab(
      'closed',
      STAGES.closed,
      filter.stage === 'closed' ? (stages.get('closed') ?? 0) : undefined,
    ),
  ]);
}

function filterForm(
  request: DeskRequest,
  { stage, outcome, idleDays, search, department }: CaseFilter,
  withCases: readonly string[],
): Html {
  const departments = [...new Set([...withCases, ...(department ? [department] : [])])];
  const byDepartment: Field = {
    ...CASE_FILTER_INPUTS.department,
    kind: 'choice',
    value: department,
    options: [['', 'Any'], ...departments.map((name) => [name, name] as const)],
  };
  const idle = [...new Set([7, 14, 30, 60, idleDays || 7])].toSorted((a, b) => a - b);
  return form(request, {
    action: '/cases/filter',
    hidden: { [CASE_FILTER_INPUTS.stage.name]: stage },
    isInline: true,
    fields: [
      { ...CASE_FILTER_INPUTS.search, value: search },
      ...(departments.length > 0 ? [byDepartment] : []),
      { ...CASE_FILTER_INPUTS.outcome, value: outcome },
      {
        ...CASE_FILTER_INPUTS.idleDays,
        kind: 'choice',
        value: String(idleDays),
        options: [
          ['', 'Any time'],
          ...idle.map((days) => [String(days), plural(days, 'day')] as const),
        ],
      },
    ],
    buttons: [{ text: 'Filter' }],
  });
}

async function worklistOf(
  request: DeskRequest,
  { cases, number, total, newLetters }: PageOfCases,
  filter: CaseFilter,
): Promise<Html> {
  const place = (pageAsked: number): string =>
    withQuery('/cases', { ...filter, page: pageAsked > 1 ? pageAsked : 0 });
  const canAct = hasRole(request, 'clerk');
  const ticked = failureOf(request, '/cases')?.typed.ticked ?? [];
  const columns = caseColumns(cases, new Date());
  const rows = cases.map((each) => {
    const { employeeId, name } = each;
    const tick = html`<label class="tick"
      ><input
        type="checkbox"
        name="ticked"
        value="${employeeId}"
        ${ticked.includes(employeeId) && 'checked'}
      />
      ${inert(employeeId)}</label
    >`;
    const richer: Partial<Record<string, Content>> = {
      Employee: canAct ? tick : employeeId,
      Name: linkTo(casePath(employeeId), name.trim() || employeeId),
      Stage: stageBadge(each),
    };
    return columns.map(([title, cellOf]) => richer[title] ?? cellOf(each));
  });
  const list = html`${listing(
    columns.map(([title]) => title),
    rows,
  )}
  ${pager({ 'Previous page': number > 1 && place(number - 1), 'Next page': number * PER_PAGE < total && place(number + 1) })}`;
  const { stage } = filter;
  const newCases = stage === undefined || stage === 'new' ? newLetters : 0;
  const usualDelivery = await lastDelivery(request.context);
  return html`<p>${linkTo(withQuery('/cases.csv', { ...filter }), 'Download this list as CSV')}</p>
    ${canAct ? listForm(request, { action: place(number), stage, total, newCases, usualDelivery, list }) : list}`;
}

function stageBadge(each: Case): Html {
  if (each.letterDeadline?.isOverdue) return badge(stageLabel(each), 'bad');
  if (needsStaff(each) || each.isDocumented === false) return badge(stageLabel(each), 'waiting');
  return badge(stageLabel(each), each.closedAt ? 'good' : 'plain');
}
