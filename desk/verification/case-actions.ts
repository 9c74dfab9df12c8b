import { Hono } from 'hono';
import { html } from 'hono/html';
import { paragraph } from '../../documents/blocks.ts';
import { closingOutcome, closingWarning } from '../../documents/verification/case-closing.ts';
import { Problem } from '../../domain/problem.ts';
import { CASE_FILTER_INPUTS, CASE_INPUTS } from '../../domain/verification/case-inputs.ts';
import type { Closing } from '../../domain/verification/cases.ts';
import { formatCount, plural } from '../../domain/words.ts';
import { closeCasesByHand, reopenCasesByHand } from '../../office/verification/case-closing.ts';
import {
  bringCasesUpToDate,
  noteCases,
  recheckCases,
  type CaseChoice,
} from '../../office/verification/cases.ts';
import { prepareLetters } from '../../office/verification/letters.ts';
import { action, done, type Acting } from '../actions/action.ts';
import { safeSearch } from '../actions/posted.ts';
import type { Ending } from '../actions/task.ts';
import { shown } from '../html/documents.ts';
import { BUTTON_INPUTS, form, type Field } from '../html/forms.ts';
import type { Html } from '../html/html.ts';
import { printOutcome } from '../pages/printout.ts';
import { withQuery } from '../paths.ts';
import type { DeskEnv, DeskRoutes, DeskRequest } from '../request.ts';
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
          to: withQuery('/cases', { ...answers, search: safeSearch(answers.search) }),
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
        if (answers.which === 'all') return workOn(acting, filterIn(query));
        if (ticked.length === 0)
          throw new Problem('No case is ticked. Nothing was changed.', {
            next: 'Tick the cases to act on.',
            input: CASE_INPUTS.which,
          });
        return workOn(acting, { ids: ticked });
      }),
    )
    .post(
      '/cases/:id',
      action(WORKING, (acting) => workOn(acting, { ids: [acting.id] })),
    );
}

/** The form that acts on one case, or on many if a `list` is given. */
export function caseForm(
  request: DeskRequest,
  {
    action: path,
    canRecheck,
    list,
    listed,
  }: { action: string; canRecheck: boolean; list?: Html; listed?: number },
): Html {
  const which: Field = {
    ...CASE_INPUTS.which,
    options: [
      ['ticked', 'The ticked ones'],
      ['all', `All ${formatCount(listed ?? 0)} in this list`],
    ],
  };
  const letters = list ? 'letters' : 'a letter';
  return form(request, {
    action: path,
    above:
      list &&
      html`${list}
        <h2>Act on many at once</h2>`,
    fields: [CASE_INPUTS.text, ...(list ? [which] : [])],
    buttons: [
      { text: 'Add the note', value: 'note', look: 'primary' },
      { text: `Print ${letters}`, value: 'en' },
      { text: 'Print in Spanish', value: 'es' },
      ...(canRecheck ? [{ text: 'Have SSA check again', value: 'recheck' }] : []),
      { text: list ? 'Close the cases' : 'Close the case', value: 'close', look: 'danger' },
    ],
  });
}

/** The form that acts on one closed case, or on the ticked ones if a `list` is given. */
export function closedCaseForm(
  request: DeskRequest,
  { action: path, canReopen, list }: { action: string; canReopen: boolean; list?: Html },
): Html {
  const reopen = { text: list ? 'Reopen the cases' : 'Reopen the case', value: 'reopen' };
  return form(request, {
    action: path,
    above:
      list &&
      html`${list}
        <h2>Act on the ticked cases</h2>`,
    fields: [CASE_INPUTS.text],
    buttons: [
      { text: 'Add the note', value: 'note', look: 'primary' },
      ...(canReopen ? [reopen] : []),
    ],
  });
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
    case 'reopen':
      return said(
        await reopenCasesByHand(context, choice.ids ?? [], answers.text ?? ''),
        'reopened.',
      );
    case 'en':
    case 'es': {
      const letters = await prepareLetters(context, { ...choice, language: answers.do });
      const notes = letters.skipped.map(({ employeeId, reason }) =>
        paragraph(`No letter for ${employeeId}: ${reason}.`),
      );
      return printOutcome(`${plural(letters.documents.length, 'letter')} to print`, letters, notes);
    }
    default:
      throw new Problem('No action was chosen.', { next: 'Press one of the buttons.' });
  }
}
