import { Hono } from 'hono';
import { html } from 'hono/html';
import { heading, small, steps, when } from '../../documents/blocks.ts';
import {
  ageOf,
  caseEventsTable,
  lastActionOf,
  nextStepsOf,
  stageLabel,
} from '../../documents/verification/cases.ts';
import { dayIn, longDate } from '../../domain/calendar.ts';
import { CASE_FILTER_INPUTS } from '../../domain/verification/case-inputs.ts';
import {
  CAUSES,
  isHold,
  needsStaff,
  stageOfCase,
  STAGES,
  type Case,
  type CaseFilter,
} from '../../domain/verification/cases.ts';
import { NO_GROUND_FOR_ACTION } from '../../domain/verification/results/outcomes.ts';
import { inert, plural } from '../../domain/words.ts';
import { caseHistory, findCases } from '../../office/verification/cases.ts';
import { hasRole } from '../guards/roles.ts';
import { shown } from '../html/documents.ts';
import { failureOf, form } from '../html/forms.ts';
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
} from '../html/parts.ts';
import { casePath, runPath, withQuery } from '../paths.ts';
import type { DeskEnv, DeskRoutes, DeskRequest } from '../request.ts';
import { caseForm, closedCaseForm } from './case-actions.ts';
import { filterIn } from './case-addresses.ts';

const PER_PAGE = 50;

export function caseRoutes(): DeskRoutes {
  return new Hono<DeskEnv>()
    .get('/cases', async (c) => {
      const { request } = c.var;
      const filter = filterIn(c.req.query());
      const [open, closed] = await Promise.all([
        findCases(request.context, { ...filter, stage: undefined }),
        filter.stage === 'closed' ? findCases(request.context, filter) : undefined,
      ]);
      const inStage = (stage: string | undefined): Case[] =>
        open.filter((each) => !stage || stageOfCase(each) === stage);
      const cases = closed ?? inStage(filter.stage);
      const stages = [['', 'Open'], ...Object.entries(STAGES)].flatMap(
        ([stage = '', text = '']) => {
          const isHere = stage === (filter.stage ?? '');
          const count = stage === 'closed' ? closed?.length : inStage(stage).length;
          return count !== 0 || isHere || !stage
            ? { path: withQuery('/cases', { ...filter, stage }), text, count, isHere }
            : [];
        },
      );
      const aside = form(request, {
        action: withQuery('/cases/refresh', { ...filter }),
        buttons: [{ text: 'Look for corrections in payroll' }],
      });
      return page(
        c,
        { title: 'Cases', aside },
        html`${tabs('Stages', stages)} ${filterForm(request, filter)}
          ${cases.length > 0 ? worklistOf(request, cases, filter, pageNumber(c.req.query('page'))) : nothing(Object.values(filter).some(Boolean) ? 'No case fits.' : 'There are no open cases.')}
          <p class="small">${NO_GROUND_FOR_ACTION}</p>`,
      );
    })
    .get('/cases/:id', async (c) => {
      const { request } = c.var;
      const { timeZone } = request.context.settings;
      const { latest, events } = await caseHistory(request.context, c.req.param('id'));
      const { label, meaning } = CAUSES[latest.outcome];
      const toDo = nextStepsOf(latest);
      const day = (instant: Date): string => longDate(dayIn(instant, timeZone));
      const action = casePath(latest.employeeId);
      const actions = latest.closedAt
        ? closedCaseForm(request, { action, canReopen: latest.isDocumented !== undefined })
        : caseForm(request, { action, canRecheck: !isHold(latest.outcome) });
      return page(
        c,
        { title: latest.name, aside: stageBadge(latest) },
        html`<div class="columns">
            <div>
              ${factList([
                ['Employee', latest.employeeId],
                ['Cause', `${label}. ${meaning}`],
                ['From', linkTo(runPath(latest.run), latest.run)],
                ['Opened', day(latest.openedAt)],
                ['Closed', latest.closedAt && day(latest.closedAt)],
              ])}
              ${shown(when(toDo.length, heading('What to do, in this order'), steps(toDo)))}
            </div>
            <div>${hasRole(request, 'clerk') && card('Record what you did', actions)}</div>
          </div>
          ${shown([heading('Record'), caseEventsTable(events, timeZone), small(NO_GROUND_FOR_ACTION)])}`,
      );
    });
}

function filterForm(request: DeskRequest, { stage, outcome, idleDays, search }: CaseFilter): Html {
  const idle = [...new Set([7, 14, 30, 60, idleDays || 7])].toSorted((a, b) => a - b);
  return form(request, {
    action: '/cases/filter',
    hidden: { [CASE_FILTER_INPUTS.stage.name]: stage },
    isInline: true,
    fields: [
      { ...CASE_FILTER_INPUTS.search, value: search },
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

function worklistOf(
  request: DeskRequest,
  cases: readonly Case[],
  filter: CaseFilter,
  asked: number,
): Html {
  const now = new Date();
  const number = Math.min(asked, Math.ceil(cases.length / PER_PAGE));
  const place = (pageAsked: number): string =>
    withQuery('/cases', { ...filter, page: pageAsked > 1 ? pageAsked : 0 });
  const canAct = hasRole(request, 'clerk');
  const ticked = failureOf(request, '/cases')?.typed.ticked ?? [];
  const rows = cases.slice((number - 1) * PER_PAGE, number * PER_PAGE).map((each) => {
    const { employeeId, name, outcome } = each;
    const tick = html`<label class="tick"
      ><input
        type="checkbox"
        name="ticked"
        value="${employeeId}"
        ${ticked.includes(employeeId) && 'checked'}
      />
      ${inert(employeeId)}</label
    >`;
    return [
      canAct ? tick : employeeId,
      linkTo(casePath(employeeId), name.trim() || employeeId),
      CAUSES[outcome].label,
      stageBadge(each),
      lastActionOf(each, now),
      ageOf(each, now),
    ];
  });
  const list = html`${listing(['Employee', 'Name', 'Cause', 'Stage', 'Last action', 'Days open'], rows)}
  ${pager({ 'Previous page': number > 1 && place(number - 1), 'Next page': number * PER_PAGE < cases.length && place(number + 1) })}`;
  if (!canAct) return list;
  return filter.stage === 'closed'
    ? closedCaseForm(request, { action: place(number), canReopen: true, list })
    : caseForm(request, { action: place(number), canRecheck: true, list, listed: cases.length });
}

function stageBadge(each: Case): Html {
  if (needsStaff(each) || each.isDocumented === false) return badge(stageLabel(each), 'waiting');
  return badge(stageLabel(each), each.closedAt ? 'good' : 'plain');
}
