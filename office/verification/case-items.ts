import { groupBy } from '../../domain/group-by.ts';
import type { OpenItem } from '../../domain/open-items.ts';
import {
  type Case,
  needsLetterAgain,
  needsStaff,
  stageOfCase,
} from '../../domain/verification/cases.ts';
import { VERIFICATION_KINDS } from '../../domain/verification/job.ts';
import { letterDeadlines } from '../../domain/verification/letter-deadline.ts';
import { isAwaited } from '../../domain/verification/uploads.ts';
import { plural } from '../../domain/words.ts';
import { openCasesByEmployee } from '../../store/verification/cases.ts';
import { casesClosedByHand } from '../../store/verification/closed-cases.ts';
import { submissionFiles } from '../../store/verification/uploads.ts';
import type { Look } from '../open-items/part.ts';

const DAY_MS = 86_400_000;

type Need = 'failed-again' | 'new' | 'neglected' | 'not-sent-again';

/** One item for each kind of need, however many cases have it. */
export async function caseItems(look: Look): Promise<OpenItem[]> {
  const { neglectedAfter } = look.settings.cases;
  const [open, settledAt] = await Promise.all([
    openCasesByEmployee(look.ledger),
    startOfLastSettledRun(look),
  ]);
  const isNeglected = (since: Date): boolean =>
    look.now.getTime() - since.getTime() >= neglectedAfter;
  const needOf = (each: Case): Need | undefined => {
    // Such a case counts on the next run. If that has come and gone, the correction was undone.
    if (!needsStaff(each))
      return settledAt && each.lastActionAt < settledAt ? 'not-sent-again' : undefined;
    if (needsLetterAgain(each)) return 'failed-again';
    if (stageOfCase(each) === 'new' || each.lastAction === 'held') return 'new';
    // Otherwise a letter is out, and the employee still has time to answer it.
    return isNeglected(each.lastActionAt) ? 'neglected' : undefined;
  };

  const deadlineOf = letterDeadlines(look.settings, look.now);
  return [...groupBy(open.values(), needOf)].flatMap(([need, cases]): OpenItem[] => {
    if (!need) return [];
    const since = cases
      .map(({ lastActionAt }) => lastActionAt)
      .reduce((first, at) => (at.getTime() < first.getTime() ? at : first));
    const overdue = cases.filter((each) => deadlineOf(each)?.isOverdue).length;
    const words = wordsFor(need, cases.length, Math.floor(neglectedAfter / DAY_MS));
    const lateness = `${plural(overdue, 'first letter is', 'first letters are')} overdue.`;
    return [
      {
        code: 'cases-due',
        role: 'clerk',
        severity: overdue > 0 || isNeglected(since) ? 'warning' : 'task',
        since,
        // The weekly email covers the cases that have waited long, but only those that wait for staff.
        hasOwnReminder: need !== 'not-sent-again' && isNeglected(since) && overdue === 0,
        ...words,
        detail: overdue > 0 ? `${lateness} ${words.detail}` : words.detail,
      },
    ];
  });
}

/** A case that staff closed with no recorded attempt is not documented, so it still needs them. */
export async function undocumentedItems({ ledger, now }: Look): Promise<OpenItem[]> {
  const cases = [...(await casesClosedByHand(ledger)).values()].filter(
    ({ isDocumented }) => !isDocumented,
  );
  if (cases.length === 0) return [];
  return [
    {
      code: 'cases-due',
      role: 'clerk',
      severity: 'task',
      title: `Document ${plural(cases.length, 'case')} closed with no letter or note`,
      detail: 'Add a note of what was tried, or reopen the case. Until then it is still to do.',
      since: cases.reduce(
        (first, { closedAt }) => (closedAt && closedAt < first ? closedAt : first),
        now,
      ),
      action: { do: 'list-cases', stage: 'closed' },
    },
  ];
}

/** When the latest completed run started, provided that no file still awaits its upload or results. */
async function startOfLastSettledRun(look: Look): Promise<Date | undefined> {
  if ((await submissionFiles(look.ledger)).some(isAwaited)) return undefined;
  return (await look.runs()).find(
    // A run that left employees to another says nothing about whether they were sent.
    ({ kind, state, summary }) =>
      VERIFICATION_KINDS.includes(kind) && state === 'completed' && !summary?.leftOut?.length,
  )?.startedAt;
}

function wordsFor(
  need: Need,
  count: number,
  idleDays: number,
): Pick<OpenItem, 'title' | 'detail' | 'action'> {
  switch (need) {
    case 'new':
      return {
        title: `Start on ${plural(count, 'new case')}`,
        detail: "Check payroll's own records, then print the letters.",
        action: { do: 'list-cases', stage: 'new' },
      };
    case 'failed-again':
      return {
        title: `Follow up ${plural(count, 'case')} that failed again`,
        detail:
          'They were sent once more, and SSA still did not verify them. Each needs a new letter.',
        action: { do: 'list-cases', stage: 'new' },
      };
    case 'neglected':
      return {
        title: `Follow up ${plural(count, 'letter')}`,
        detail: `Nothing has happened for ${plural(idleDays, 'day')} or more.`,
        action: { do: 'list-cases', stage: 'letter-printed', idleDays },
      };
    case 'not-sent-again':
      return {
        title: `Look at ${plural(count, 'case')} that the last run did not settle`,
        detail:
          'They were waiting for that run. Check that the correction is still in payroll, and close the case of anyone who was removed from it.',
        action: { do: 'list-cases' },
      };
  }
}
