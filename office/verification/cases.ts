import { asProblem, Problem } from '../../domain/problem.ts';
import { isAlteredProblem } from '../../domain/integrity.ts';
import { typedText } from '../../domain/typed-text.ts';
import {
  fitsFilter,
  isHold,
  type Case,
  type CaseFilter,
  type CaseHistory,
} from '../../domain/verification/cases.ts';
import { say } from '../../domain/wording.ts';
import { audit } from '../../store/ledger/audit.ts';
import type { Sql } from '../../store/mysql/pool.ts';
import {
  addCaseEvent,
  askForRecheck,
  caseEventsOf,
  casesOf,
  closeCases,
  listCases,
  openCasesByEmployee,
} from '../../store/verification/cases.ts';
import { requestFromWorker } from '../worker-request.ts';
import type { ActionContext } from '../context.ts';
import { hasWorker } from '../waiting.ts';

/** Cases by their employees' IDs, or else all the open ones that fit the filter. */
export interface CaseChoice extends CaseFilter {
  readonly ids?: readonly string[];
}

type Confirm = (cases: readonly Case[]) => Promise<void>;

/**
 * Asks the worker to look for corrections in payroll. If it cannot, the caller is warned and the
 * cases stay as they were.
 */
export async function bringCasesUpToDate(context: ActionContext): Promise<void> {
  if ((await listCases(context.ledger)).length === 0) return;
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
  { ledger }: ActionContext,
  filter: CaseFilter,
  closedToo = false,
): Promise<Case[]> {
  const now = new Date();
  const cases = await listCases(ledger, { closedToo: closedToo || filter.stage === 'closed' });
  return cases.filter((each) => fitsFilter(each, filter, now));
}

export async function hasCase({ ledger }: ActionContext, employeeId: string): Promise<boolean> {
  return (await casesOf(ledger, employeeId)).length > 0;
}

export async function caseHistory(
  { ledger }: ActionContext,
  employeeId: string,
): Promise<CaseHistory> {
  const latest = (await casesOf(ledger, employeeId)).at(-1);
  if (latest) return { latest, events: await caseEventsOf(ledger, employeeId) };
  throw new Problem(`There is no case for the employee "${employeeId}".`, {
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
      next: say`See how it ended: ${{ do: 'see-case', employeeId: stray }}`,
    });
  }
  const now = new Date();
  const named =
    ids.length > 0 ? [...new Set(ids)].flatMap((id) => open.get(id) ?? []) : [...open.values()];
  return named.filter((each) => fitsFilter(each, filter, now));
}

export function noteCases(
  context: ActionContext,
  choice: CaseChoice,
  text: string,
): Promise<string[]> {
  const detail = typedText('note', text);
  return actOn(context, choice, (sql, ids, actor) =>
    addCaseEvent(sql, ids, { actor, event: 'note', detail }),
  );
}

export async function recheckCases(
  context: ActionContext,
  choice: CaseChoice,
  reason?: string,
): Promise<string[]> {
  const detail = typedText('reason', reason ?? 'To be checked again by the next run');
  const held = (await chosenCases(context, choice)).find(({ outcome }) => isHold(outcome));
  if (held) {
    throw new Problem(
      `${held.employeeId} is held, so there is nothing for SSA to check again. Nothing was changed.`,
      {
        next: 'Leave them out. Once payroll is corrected, the next run sends them.',
      },
    );
  }
  return actOn(context, choice, async (sql, ids, actor) => {
    await askForRecheck(sql, ids);
    await addCaseEvent(sql, ids, { actor, event: 'recheck', detail });
  });
}

/**
 * Closes the chosen cases. `confirm` is called with them first, and can throw to leave them open.
 */
export function closeCasesByHand(
  context: ActionContext,
  choice: CaseChoice,
  why: string,
  confirm?: Confirm,
): Promise<string[]> {
  const reason = typedText('reason', why);
  return actOn(
    context,
    choice,
    async (sql, ids, actor) => {
      await closeCases(sql, ids, actor, reason);
      for (const id of ids)
        await audit(sql, { actor, event: 'case-closed', detail: `${id}: ${reason}` });
    },
    confirm,
  );
}

/** Returns the IDs of the employees whose cases it acted on. */
async function actOn(
  context: ActionContext,
  choice: CaseChoice,
  act: (sql: Sql, ids: readonly string[], actor: string) => Promise<void>,
  confirm?: Confirm,
): Promise<string[]> {
  const actor = await context.caller.nameAs('clerk');
  const cases = await chosenCases(context, choice);
  const ids = cases.map(({ employeeId }) => employeeId);
  if (ids.length === 0)
    throw new Problem('No open case fits. Nothing was changed.', {
      next: say`See: ${{ do: 'list-cases' }}`,
    });
  if (confirm) {
    await confirm(cases);
    // Check the cases again, because one may have closed while the user was answering.
    await chosenCases(context, { ids });
  }
  await context.ledger.transaction((sql) => act(sql, ids, actor));
  return ids;
}
