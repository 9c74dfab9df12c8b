import { CAUSES } from '../../domain/verification/case-causes.ts';
import {
  needsLetterAgain,
  stageOfCase,
  type Case,
  type CaseHistory,
} from '../../domain/verification/cases.ts';
import { NO_GROUND_FOR_ACTION } from '../../domain/verification/results/outcomes.ts';
import { terminalText } from '../../domain/wording.ts';
import { nextStepsOf } from './cases.ts';

export function caseJson(each: Case): object {
  const { employeeId, name, outcome, run, openedAt, closedAt, lastAction, lastActionAt } = each;
  const { meaning } = CAUSES[outcome];
  const state = closedAt ? 'closed' : 'open';
  return {
    employeeId,
    name,
    department: each.department || null,
    outcome,
    meaning,
    run,
    state,
    stage: stageOfCase(each),
    failedAgain: needsLetterAgain(each),
    letterDue: each.letterDeadline?.day ?? null,
    letterOverdue: each.letterDeadline?.isOverdue ?? false,
    openedAt,
    closedAt,
    documented: each.isDocumented,
    lastAction,
    lastActionAt,
    stageCaveat: each.stageCaveat,
    lastActionCaveat: each.lastActionCaveat,
  };
}

export function caseHistoryJson({ latest, events }: CaseHistory): object {
  return {
    ...caseJson(latest),
    nextSteps: nextStepsOf(latest).map(terminalText),
    events,
    notice: NO_GROUND_FOR_ACTION,
  };
}
