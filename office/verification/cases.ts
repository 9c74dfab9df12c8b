import { groupBy } from '../../domain/group-by.ts';
import { asProblem, Problem } from '../../domain/problem.ts';
import { isAlteredProblem } from '../../domain/integrity.ts';
import { typedText } from '../../domain/typed-text.ts';
import { isHold } from '../../domain/verification/case-causes.ts';
import {
  fitsFilter,
  getsLetterUnasked,
  stageOfCase,
  type Case,
  type CaseFilter,
  type CaseHistory,
  type Stage,
} from '../../domain/verification/cases.ts';
import { letterDeadlines } from '../../domain/verification/letter-deadline.ts';
import { say } from '../../domain/wording.ts';
import { unlessDenied } from '../../store/integrity/caveats.ts';
import { withCaveats } from '../../store/verification/case-caveats.ts';
import {
  addCaseEvent,
  addEventToCases,
  caseEventsOf,
} from '../../store/verification/case-events.ts';
import {
  askForRecheck,
  casesOf,
  listCases,
  listCasesWithoutCaveats,
  openCasesByEmployee,
} from '../../store/verification/cases.ts';
import { casesClosedByHand } from '../../store/verification/closed-cases.ts';
import type { Sql } from '../../store/mysql/pool.ts';
import { requestFromWorker } from '../worker-request.ts';
import type { ActionContext } from '../context.ts';
import { hasWorker } from '../waiting.ts';

/** Cases by their employees' IDs, or else all the open ones that fit the filter. */
export interface CaseChoice extends CaseFilter {
  readonly ids?: readonly string[];
}

/**
 * Asks the worker to look for corrections in payroll. If it cannot, the caller is warned and the
 * cases stay as they were.
 */
export async function bringCasesUpToDate(context: ActionContext): Promise<void> {
  if ((await openCasesByEmployee(context.ledger)).size === 0) return;
  const asOf = 'Corrections in payroll may not show yet.';
  if (!(await hasWorker(context))) return context.caller.warn(`No worker is running. ${asOf}`);
  await requestFromWorker(
    context,
    { workflowType: 'caseRefresh', title: 'Refresh of the open cases' },
    [],
  ).catch((error: unknown) => {
    const problem = asProblem(error);
    // This error must not become a warning, because it is the only way that a machine without the
    // data key learns that a case was altered.
    if (isAlteredProblem(problem)) throw error;
    context.caller.warn(`${problem.message} ${asOf}`);
  });
}

/** Oldest first. */
export async function findCases(
  context: ActionContext,
  filter: CaseFilter,
  closedToo = false,
): Promise<Case[]> {
  const { ledger } = context;
  const now = new Date();
  const cases = await listCasesWithoutCaveats(ledger, {
    closedToo: closedToo || filter.stage === 'closed',
  });
  const found = cases.filter((each) => fitsFilter(each, filter, now));
  return forDisplay(context, await withCaveats(ledger, found));
}

export interface PageOfCases {
  readonly cases: readonly Case[];
  /** Counted from 1. It is the last page if a later one was asked for. */
  readonly number: number;
  /** How many cases fit the filter, on all pages. */
  readonly total: number;
  /** How many would fit at each stage. Closed cases are counted only when they are asked for. */
  readonly stages: ReadonlyMap<Stage, number>;
  /** How many of the new cases that fit get a letter without being chosen one by one. */
  readonly newLetters: number;
  /** The departments that have cases, whatever the filter. */
  readonly departments: readonly string[];
}

export async function pageOfCases(
  context: ActionContext,
  filter: CaseFilter,
  asked: { readonly number: number; readonly size: number },
): Promise<PageOfCases> {
  const { ledger } = context;
  const now = new Date();
  const all = await listCasesWithoutCaveats(ledger, { closedToo: filter.stage === 'closed' });
  const atAnyStage = { ...filter, stage: undefined };
  const fitting = all.filter((each) => fitsFilter(each, atAnyStage, now));
  const byStage = groupBy(fitting, stageOfCase);
  const found = filter.stage ? (byStage.get(filter.stage) ?? []) : fitting;
  const number = Math.max(1, Math.min(asked.number, Math.ceil(found.length / asked.size)));
  const shown = found.slice((number - 1) * asked.size, number * asked.size);
  const departments = new Set(all.map(({ department }) => department));
  return {
    cases: await forDisplay(context, await withCaveats(ledger, shown)),
    number,
    total: found.length,
    stages: new Map([...byStage].map(([stage, { length }]) => [stage, length])),
    newLetters: byStage.get('new')?.filter(getsLetterUnasked).length ?? 0,
    departments: [...departments].filter(Boolean).toSorted((a, b) => a.localeCompare(b)),
  };
}

async function forDisplay(
  { ledger, settings }: ActionContext,
  cases: readonly Case[],
): Promise<Case[]> {
  const deadlineOf = letterDeadlines(settings, new Date());
  return (await withDocumentation(ledger, cases)).map((each) => ({
    ...each,
    letterDeadline: deadlineOf(each),
  }));
}

/** Adds `isDocumented`, unless the account may not read the cases' events, as an approver's. */
async function withDocumentation(ledger: Sql, cases: readonly Case[]): Promise<Case[]> {
  const ids = cases.filter(({ closedAt }) => closedAt).map(({ employeeId }) => employeeId);
  const closedByHand = await unlessDenied(casesClosedByHand(ledger, ids));
  return cases.map((each) => {
    const closed = closedByHand?.get(each.employeeId);
    return closed?.id === each.id ? closed : each;
  });
}

export async function hasCase({ ledger }: ActionContext, employeeId: string): Promise<boolean> {
  return (await casesOf(ledger, employeeId)).length > 0;
}

export async function caseHistory(
  context: ActionContext,
  employeeId: string,
): Promise<CaseHistory> {
  const { ledger } = context;
  const [latest] = await forDisplay(context, (await casesOf(ledger, employeeId)).slice(-1));
  if (latest) return { latest, events: await caseEventsOf(ledger, employeeId) };
  throw noCaseFor(employeeId);
}

function noCaseFor(employeeId: string): Problem {
  return new Problem(`There is no case for the employee "${employeeId}".`, {
    next: say`List the cases with: ${{ do: 'list-cases', all: true }}`,
  });
}

/** Returns the chosen cases. If any of the IDs has no open case, the whole choice is refused. */
export async function chosenCases(
  context: ActionContext,
  { ids = [], ...filter }: CaseChoice,
): Promise<Case[]> {
  const open = await openCasesByEmployee(context.ledger);
  const stray = ids.find((id) => !open.has(id));
  if (stray !== undefined) {
    await caseHistory(context, stray);
    throw new Problem(`The case of ${stray} is closed. Nothing was changed.`, {
      next: say`See how it ended, or reopen it: ${{ do: 'see-case', employeeId: stray }}`,
    });
  }
  const now = new Date();
  const named =
    ids.length > 0 ? [...new Set(ids)].flatMap((id) => open.get(id) ?? []) : [...open.values()];
  return named.filter((each) => fitsFilter(each, filter, now));
}

/**
 * Adds the note to each chosen employee's latest case, which may be closed. Returns the employees'
 * IDs.
 */
export async function noteCases(
  context: ActionContext,
  { ids = [], ...filter }: CaseChoice,
  text: string,
): Promise<string[]> {
  const detail = typedText('note', text);
  const actor = await context.caller.nameAs('clerk');
  const now = new Date();
  const everyCase = await listCases(context.ledger, {
    closedToo: ids.length > 0 || filter.stage === 'closed',
  });
  const latest = new Map(
    everyCase.toSorted((a, b) => a.id - b.id).map((each) => [each.employeeId, each]),
  );
  const stray = ids.find((id) => !latest.has(id));
  if (stray !== undefined) throw noCaseFor(stray);
  const named =
    ids.length > 0 ? [...new Set(ids)].flatMap((id) => latest.get(id) ?? []) : [...latest.values()];
  const cases = requireSome(named.filter((each) => fitsFilter(each, filter, now)));
  await context.ledger.transaction((sql) =>
    addEventToCases(sql, cases, { actor, event: 'note', detail }),
  );
  return cases.map(({ employeeId }) => employeeId);
}

export async function recheckCases(
  context: ActionContext,
  choice: CaseChoice,
  reason?: string,
): Promise<string[]> {
  const detail = typedText('reason', reason ?? 'To be checked again by the next run');
  const actor = await context.caller.nameAs('clerk');
  const cases = requireSome(await chosenCases(context, choice));
  const held = cases.find(({ outcome }) => isHold(outcome));
  if (held) {
    throw new Problem(
      `${held.employeeId} is held, so there is nothing for SSA to check again. Nothing was changed.`,
      {
        next: 'Leave them out. Once payroll is corrected, the next run sends them.',
      },
    );
  }
  const ids = cases.map(({ employeeId }) => employeeId);
  await context.ledger.transaction(async (sql) => {
    await askForRecheck(sql, ids);
    await addCaseEvent(sql, ids, { actor, event: 'recheck', detail });
  });
  return ids;
}

export function requireSome(cases: Case[]): Case[] {
  if (cases.length > 0) return cases;
  throw new Problem('No case fits. Nothing was changed.', {
    next: say`See: ${{ do: 'list-cases' }}`,
  });
}
