import type { Language } from '../../documents/employees/employee-document.ts';
import { caseLetter } from '../../documents/verification/letters/case-letter.ts';
import { dayIn, longDate } from '../../domain/calendar.ts';
import { Problem } from '../../domain/problem.ts';
import { say } from '../../domain/wording.ts';
import { addCaseEvent } from '../../store/verification/cases.ts';
import { printoutOf, type Printout } from '../employees/print.ts';
import { todayIn, type ActionContext } from '../context.ts';
import { withOfficeSource } from '../office-settings.ts';
import { chosenCases, type CaseChoice } from './cases.ts';

export interface LetterRequest extends CaseChoice {
  readonly language?: Language;
}

export interface Letters extends Printout {
  readonly skipped: readonly { readonly employeeId: string; readonly reason: string }[];
}

export async function prepareLetters(
  context: ActionContext,
  { language = 'en', ...choice }: LetterRequest,
): Promise<Letters> {
  const { employer, timeZone, cases: terms } = context.settings;
  const cases = await chosenCases(context, choice);
  const employees = await withOfficeSource(context, (source) =>
    source.find(cases.map((each) => each.employeeId)),
  );
  const today = todayIn(context);
  const occasion = {
    employer,
    language,
    today,
    replyBy: dayIn(new Date(Date.now() + terms.replyWithin), timeZone),
  };

  const skipped: Letters['skipped'][number][] = [];
  const documents = cases.flatMap(({ employeeId, outcome }) => {
    const employee = employees.get(employeeId);
    const isWithheld = outcome === 'deceased' && !choice.ids?.length;
    if (employee && !isWithheld) return [caseLetter(employee, outcome, occasion)];
    const reason = employee
      ? 'SSA lists them as deceased, so this letter is printed only by ID'
      : 'the payroll source has no single record with this ID';
    skipped.push({ employeeId, reason });
    return [];
  });
  if (documents.length === 0) {
    const notes = skipped.map((each) => `No letter for ${each.employeeId}: ${each.reason}.`);
    throw new Problem(notes.join('\n') || 'No open case fits, so there is no letter to print.', {
      next: say`See: ${{ do: 'list-cases' }}`,
    });
  }
  if (employer.address.length === 0)
    context.caller.warn(
      "The letters have no return address. Ops can set employer.address in the worker's settings.",
    );

  const ids = documents.map(({ employeeId }) => employeeId);
  const name = `${choice.ids?.length === 1 ? `letter-${ids[0]}` : `letters-${today}`}${language === 'en' ? '' : `-${language}`}`;
  const detail = `Letter printed${language === 'es' ? ' in Spanish' : ''}, asking for a reply by ${longDate(occasion.replyBy)}`;
  const printout = await printoutOf(
    context,
    { name, event: 'letter-printed', documents },
    (sql, actor) => addCaseEvent(sql, ids, { actor, event: 'letter', detail }),
  );
  return { ...printout, skipped };
}
