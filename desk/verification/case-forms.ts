import { html } from 'hono/html';
import { CASE_INPUTS } from '../../domain/verification/case-inputs.ts';
import { isHold } from '../../domain/verification/case-causes.ts';
import type { Case, Delivery, Stage } from '../../domain/verification/cases.ts';
import { formatCount } from '../../domain/words.ts';
import { buttonRow, controlsFor, type Button, type Field } from '../html/forms.ts';
import type { Html } from '../html/html.ts';
import { casePath } from '../paths.ts';
import type { DeskRequest } from '../request.ts';

const { text, delivery } = CASE_INPUTS;

// Enter presses a form's first button, so in each form the note comes before the letters.
const NOTE: Button = { text: 'Add the note', value: 'note' };
const RECHECK: Button = { text: 'Have SSA check again', value: 'recheck' };
const SPANISH: Button = { text: 'Print in Spanish', value: 'es' };

/** The form that acts on one case. */
export function caseForm(request: DeskRequest, each: Case): Html {
  const action = casePath(each.employeeId);
  const control = controlsFor(request, action, [text, delivery]);
  const note: Button = { ...NOTE, look: 'primary' };
  if (each.closedAt) {
    const canReopen = each.isDocumented !== undefined;
    const reopen = canReopen ? [{ text: 'Reopen the case', value: 'reopen' }] : [];
    return posting(action, html`${control(text)} ${buttonRow([note, ...reopen])}`);
  }
  const close: Button = { text: 'Close the case', value: 'close', look: 'danger' };
  return posting(
    action,
    html`${control(text)} ${buttonRow([note, ...(isHold(each.outcome) ? [] : [RECHECK]), close])}
    ${control(delivery)} ${buttonRow([{ text: 'Print a letter', value: 'en' }, SPANISH])}`,
  );
}

interface CaseList {
  readonly action: string;
  readonly stage: Stage | undefined;
  readonly total: number;
  /** How many letters the button for all new cases prints. */
  readonly newCases: number;
  readonly usualDelivery: Delivery | undefined;
  readonly list: Html;
}

/** The form around a list of cases. Its actions come first, and stay in view while the list scrolls. */
export function listForm(
  request: DeskRequest,
  { action, stage, total, newCases, usualDelivery, list }: CaseList,
): Html {
  const note: Field = { ...text, hint: undefined };
  const all: Field = { ...CASE_INPUTS.all, label: `Select all ${formatCount(total)} in this list` };
  const control = controlsFor(request, action, [note, all, delivery]);
  const isClosed = stage === 'closed';
  const others: Button[] = isClosed
    ? [{ text: 'Reopen the cases', value: 'reopen' }]
    : [RECHECK, { text: 'Close the cases', value: 'close', look: 'danger' }];
  const letters: Button[] = [{ text: 'Print letters', value: 'en' }, SPANISH];
  if (newCases > 0) {
    const words = `Print all ${formatCount(newCases)} new`;
    letters.unshift({ text: words, value: 'new-en', look: 'primary' });
  }
  return posting(
    action,
    html`<div class="toolbar">
        <div class="inline">${control(note)} ${buttonRow([NOTE, ...others])}</div>
        <div class="inline">
          ${control(all)}
          <span class="small" role="status" data-selected></span>
          ${!isClosed && html`${control({ ...delivery, value: usualDelivery })} ${buttonRow(letters)}`}
        </div>
      </div>
      ${list}`,
  );
}

function posting(action: string, body: Html): Html {
  return html`<form method="post" action="${action}" autocomplete="off">${body}</form>`;
}
