import type { Language } from '../../documents/employees/employee-document.ts';
import { caseLetter } from '../../documents/verification/letters/case-letter.ts';
import { dayIn, longDate } from '../../domain/calendar.ts';
import { Problem } from '../../domain/problem.ts';
import {
  DELIVERIES,
  getsLetterUnasked,
  type Case,
  type Delivery,
} from '../../domain/verification/cases.ts';
import { onTerminal, say } from '../../domain/wording.ts';
import { SYSTEM } from '../../store/ledger/audit.ts';
import type { Sql } from '../../store/mysql/pool.ts';
import {
  addCaseEvent,
  eventsByCase,
  latestLetterDetail,
} from '../../store/verification/case-events.ts';
import { lockCases } from '../../store/verification/cases.ts';
import { printoutOf, type Printout } from '../employees/print.ts';
import { todayIn, type ActionContext } from '../context.ts';
import { withOfficeSource } from '../office-settings.ts';
import { chosenCases, type CaseChoice } from './cases.ts';

export interface LetterRequest extends CaseChoice {
  readonly language?: Language;
  readonly delivery?: Delivery;
}

export interface Letters extends Printout {
  readonly skipped: readonly { readonly employeeId: string; readonly reason: string }[];
}

export async function prepareLetters(
  context: ActionContext,
  { language = 'en', delivery, ...choice }: LetterRequest,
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
    const isWithheld = !getsLetterUnasked({ outcome }) && !choice.ids?.length;
    if (employee && !isWithheld) return [caseLetter(employee, outcome, occasion)];
    const reason = employee
      ? 'SSA lists them as deceased, so this letter is printed only if you choose their case'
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
    context.caller.warn([
      'The letters have no return address. ',
      onTerminal(
        "Ops can set employer.address in the worker's settings.",
        "Ask ops to add your office's address.",
      ),
    ]);

  const ids = documents.map(({ employeeId }) => employeeId);
  const name = `${choice.ids?.length === 1 ? `letter-${ids[0]}` : `letters-${today}`}${language === 'en' ? '' : `-${language}`}`;
  const detail = `Letter printed${language === 'es' ? ' in Spanish' : ''}, asking for a reply by ${longDate(occasion.replyBy)}`;
  const printed = new Set(ids);
  const printout = await printoutOf(
    context,
    { name, event: 'letter-printed', documents },
    (sql, actor) =>
      recordLetters(
        sql,
        cases.filter(({ employeeId }) => printed.has(employeeId)),
        actor,
        detail,
        delivery,
      ),
  );
  return { ...printout, skipped };
}

/**
 * A second copy of a letter is not a second attempt. A letter is a copy if the case has one with the
 * same language and reply-by date, which `detail` states, and the worker has added nothing since.
 * If the copy is delivered in a way that is not yet on record, that becomes a note.
 */
async function recordLetters(
  sql: Sql,
  cases: readonly Case[],
  actor: string,
  detail: string,
  delivery: Delivery | undefined,
): Promise<void> {
  await lockCases(sql);
  const how = delivery ? deliveryNote(delivery) : '';
  const originals: string[] = [];
  const copiesToNote: string[] = [];
  for (const [{ employeeId }, events] of await eventsByCase(sql, cases)) {
    const recent = events.slice(events.findLastIndex((each) => each.actor === SYSTEM) + 1);
    const isCopy = recent.some((each) => each.event === 'letter' && each.detail.startsWith(detail));
    if (!isCopy) originals.push(employeeId);
    else if (!recent.some((each) => each.detail.endsWith(how))) copiesToNote.push(employeeId);
  }
  await addCaseEvent(sql, originals, { actor, event: 'letter', detail: `${detail}${how}` });
  await addCaseEvent(sql, copiesToNote, {
    actor,
    event: 'note',
    detail: `The same letter was printed again${how}`,
  });
}

function deliveryNote(delivery: Delivery): string {
  return `. Delivery: ${DELIVERIES[delivery].toLowerCase()}`;
}

/** How the office delivered its latest letter, for a form to suggest. */
export async function lastDelivery({ ledger }: ActionContext): Promise<Delivery | undefined> {
  const detail = await latestLetterDetail(ledger);
  return (Object.keys(DELIVERIES) as Delivery[]).find((each) =>
    detail?.endsWith(deliveryNote(each)),
  );
}
