// Closing cases by hand, and the way back.
import { Problem } from '../../domain/problem.ts';
import { typedText } from '../../domain/typed-text.ts';
import { isAttempt, type Case, type Closing } from '../../domain/verification/cases.ts';
import { say } from '../../domain/wording.ts';
import { audit } from '../../store/ledger/audit.ts';
import { eventsByCase } from '../../store/verification/case-events.ts';
import { closeCases, lockCases } from '../../store/verification/cases.ts';
import { casesClosedByHand, reopenCases } from '../../store/verification/closed-cases.ts';
import type { ActionContext } from '../context.ts';
import { caseHistory, chosenCases, requireSome, type CaseChoice } from './cases.ts';

/** `confirm` is called first, and can throw to leave the cases open. */
export async function closeCasesByHand(
  context: ActionContext,
  choice: CaseChoice,
  why: string,
  confirm?: (closing: Closing) => Promise<void>,
): Promise<Closing> {
  const reason = typedText('reason', why);
  const actor = await context.caller.nameAs('clerk');
  let closing = await closingOf(context, choice);
  const ids = closing.cases.map(({ employeeId }) => employeeId);
  if (confirm) {
    await confirm(closing);
    // Read the cases again, because one may have closed while the user was answering.
    closing = await closingOf(context, { ids });
  }
  await context.ledger.transaction(async (sql) => {
    await closeCases(sql, ids, actor, reason);
    for (const id of ids)
      await audit(sql, { actor, event: 'case-closed', detail: `${id}: ${reason}` });
  });
  return closing;
}

async function closingOf(context: ActionContext, choice: CaseChoice): Promise<Closing> {
  const cases = requireSome(await chosenCases(context, choice));
  const events = await eventsByCase(context.ledger, cases);
  return { cases, untried: cases.filter((each) => !events.get(each)?.some(isAttempt)) };
}

/** Reopens each employee's latest case. If one cannot be reopened, none is. Returns the IDs. */
export async function reopenCasesByHand(
  context: ActionContext,
  employeeIds: readonly string[],
  why: string,
): Promise<string[]> {
  const reason = typedText('reason', why);
  const actor = await context.caller.nameAs('clerk');
  const ids = [...new Set(employeeIds)];
  if (ids.length === 0)
    throw new Problem('No case is chosen. Nothing was changed.', {
      next: say`See: ${{ do: 'list-cases', stage: 'closed' }}`,
    });
  const refused = await context.ledger.transaction(async (sql) => {
    await lockCases(sql);
    const closed = await casesClosedByHand(sql, ids);
    const stray = ids.find((id) => !closed.has(id));
    if (stray !== undefined) return stray;
    await reopenCases(sql, [...closed.values()], actor, reason);
    for (const id of ids)
      await audit(sql, { actor, event: 'case-reopened', detail: `${id}: ${reason}` });
    return undefined;
  });
  if (refused !== undefined) throw cannotReopen((await caseHistory(context, refused)).latest);
  return ids;
}

function cannotReopen({ employeeId, closedAt }: Case): Problem {
  const cause = closedAt
    ? `The case of ${employeeId} cannot be reopened, because SSA has verified them or they are no longer held.`
    : `${employeeId} already has an open case.`;
  return new Problem(`${cause} Nothing was changed.`, {
    next: say`See its record: ${{ do: 'see-case', employeeId }}`,
  });
}
