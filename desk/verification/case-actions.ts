import { Hono } from 'hono';
import { html } from 'hono/html';
import { paragraph, when } from '../../documents/blocks.ts';
import { closingOutcome, closingWarning } from '../../documents/verification/case-closing.ts';
import { TRANSLATION_WARNING } from '../../documents/verification/cases.ts';
import { Problem } from '../../domain/problem.ts';
import { CASE_FILTER_INPUTS, CASE_INPUTS } from '../../domain/verification/case-inputs.ts';
import type { Closing } from '../../domain/verification/cases.ts';
import { plural } from '../../domain/words.ts';
import { closeCasesByHand, reopenCasesByHand } from '../../office/verification/case-closing.ts';
import {
  bringCasesUpToDate,
  findCases,
  noteCases,
  recheckCases,
  type CaseChoice,
} from '../../office/verification/cases.ts';
import { prepareLetters } from '../../office/verification/letters.ts';
import { action, done, type Acting } from '../actions/action.ts';
import { echoed, safeSearch } from '../actions/posted.ts';
import type { Ending } from '../actions/task.ts';
import { shown } from '../html/documents.ts';
import { BUTTON_INPUTS } from '../html/forms.ts';
import { printOutcome } from '../pages/printout.ts';
import { withQuery } from '../paths.ts';
import type { DeskEnv, DeskRoutes } from '../request.ts';
import { filterIn } from './case-addresses.ts';

const INPUTS = { ...CASE_INPUTS, ...BUTTON_INPUTS };
const WORKING = { title: 'Working on the cases', role: 'clerk', inputs: INPUTS } as const;

export function caseActionRoutes(): DeskRoutes {
  const toList = (): string => '/cases';
  return new Hono<DeskEnv>()
    .post(
      '/cases/filter',
      action(
        { title: 'Filtering', role: null, back: toList, inputs: CASE_FILTER_INPUTS },
        async ({ answers }) => ({
          to: withQuery('/cases', {
            ...answers,
            search: safeSearch(answers.search),
            department: answers.department && echoed(answers.department),
          }),
        }),
      ),
    )
    .post(
      '/cases/refresh',
      action(
        { title: 'Looking for corrections', role: null, back: toList },
        async ({ context, query }) => {
          await bringCasesUpToDate(context);
          return done(
            withQuery('/cases', { ...filterIn(query) }),
            paragraph('The cases are up to date with payroll.'),
          );
        },
      ),
    )
    .post(
      '/cases',
      action(WORKING, async (acting) => {
        const { ticked, answers, query } = acting;
        if (answers.do === 'new-en') return workOn(acting, { ...filterIn(query), stage: 'new' });
        if (answers.all || answers.which === 'all') return workOn(acting, filterIn(query));
        if (ticked.length === 0)
          throw new Problem('No case is selected. Nothing was changed.', {
            next: 'Select the cases to act on.',
            input: CASE_INPUTS.all,
          });
        return workOn(acting, { ids: ticked });
      }),
    )
    .post(
      '/cases/:id',
      action(WORKING, (acting) => workOn(acting, { ids: [acting.id] })),
    );
}

async function workOn(
  { context, task, answers }: Acting<typeof INPUTS>,
  choice: CaseChoice,
): Promise<Ending> {
  const said = (cases: readonly unknown[], text: string): Ending =>
    done(task.back, paragraph(`${plural(cases.length, 'case')}: ${text}`));
  const confirmClosing = async (closing: Closing): Promise<void> => {
    const isOne = closing.cases.length === 1;
    await task.ask(
      isOne ? 'Close this case?' : 'Close these cases?',
      (path) =>
        html`${shown(closingWarning(closing))}
          <form method="post" action="${path}">
            <button class="danger">${isOne ? 'Close it' : 'Close them'}</button>
          </form>`,
    );
  };
  switch (answers.do) {
    case 'note':
      return said(await noteCases(context, choice, answers.text ?? ''), 'the note is recorded.');
    case 'recheck':
      return said(
        await recheckCases(context, choice, answers.text),
        'the next run will send them again.',
      );
    case 'close': {
      const closing = await closeCasesByHand(context, choice, answers.text ?? '', confirmClosing);
      return said(
        closing.cases,
        `closed. ${closingOutcome(closing)} If that was a mistake, you can reopen a closed case.`,
      );
    }
    case 'reopen': {
      const ids =
        choice.ids ??
        (await findCases(context, choice)).flatMap(({ employeeId, isDocumented }) =>
          isDocumented === undefined ? [] : employeeId,
        );
      return said(await reopenCasesByHand(context, ids, answers.text ?? ''), 'reopened.');
    }
    case 'new-en':
    case 'en':
    case 'es': {
      const language = answers.do === 'es' ? 'es' : 'en';
      const { delivery } = answers;
      // Someone whose record has just been corrected is no longer at the stage that was listed.
      if (choice.stage) await bringCasesUpToDate(context);
      const letters = await prepareLetters(context, { ...choice, language, delivery });
      const notes = [
        ...when(language === 'es', TRANSLATION_WARNING),
        ...letters.skipped.map(({ employeeId, reason }) =>
          paragraph(`No letter for ${employeeId}: ${reason}.`),
        ),
      ];
      return printOutcome(`${plural(letters.documents.length, 'letter')} to print`, letters, notes);
    }
    default:
      throw new Problem('No action was chosen.', { next: 'Press one of the buttons.' });
  }
}
