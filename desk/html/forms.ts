import { html } from 'hono/html';
import { declareInputs, type Input } from '../../domain/inputs.ts';
import { type Problem, problemsIn } from '../../domain/problem.ts';
import { inert } from '../../domain/words.ts';
import type { Flash } from '../actions/flash.ts';
import type { Values } from '../actions/form-values.ts';
import { echoed } from '../actions/posted.ts';
import type { DeskRequest } from '../request.ts';
import type { Html } from './html.ts';
import { keptFileBox } from './kept-file.ts';
import { problemText } from './problems.ts';

export interface Field extends Input {
  readonly value?: string;
}

/** Tells an action which of its form's buttons was pressed. */
export const BUTTON_INPUTS = declareInputs({
  do: { kind: 'text', label: 'Action', only: 'desk' },
});

export interface Button {
  readonly text: string;
  /** Sent as the answer to `BUTTON_INPUTS`. */
  readonly value?: string;
  readonly look?: 'primary' | 'danger';
}

interface Form {
  readonly action: string;
  readonly fields?: readonly Field[];
  readonly hidden?: Values;
  readonly buttons: readonly Button[];
  /** Within the form, before its fields. */
  readonly above?: Html;
  /** All on one line, where there is room. */
  readonly isInline?: boolean;
}

// A browser would offer to save an SSN that is typed as a password, so the style sheet hides it instead.
// A browser's own date field would refuse "October 1, 2027".
const TYPES: Partial<Record<Field['kind'], string>> = {
  secret: 'text',
  month: 'text',
  date: 'text',
};

/**
 * Renders a form. If the form has just been refused, it shows what was typed, and each problem
 * beside the field at fault.
 */
export function form(
  request: DeskRequest,
  { action, fields = [], hidden = {}, buttons, above, isInline }: Form,
): Html {
  const failure = failureOf(request, action);
  const problemsWith = problemsByField(request, action, fields);
  const control = controlsFor(request, action, fields);
  const rare = fields.filter(({ isRare }) => isRare);
  const encoding = fields.some(({ kind }) => kind === 'file')
    ? 'multipart/form-data'
    : 'application/x-www-form-urlencoded';
  return html`<form
    method="post"
    action="${action}"
    enctype="${encoding}"
    class="${isInline ? 'inline' : ''}"
    autocomplete="off"
  >
    ${hiddenFields(hidden)} ${above} ${fields.filter(({ isRare }) => !isRare).map(control)}
    ${
      rare.length > 0 &&
      folded(
        'More options',
        html`${rare.map(control)}`,
        rare.some(
          (field) =>
            problemsWith(field).length > 0 ||
            (failure ? failure.typed.values[field.name] : field.value),
        ),
      )
    }
    ${buttonRow(buttons)}
  </form>`;
}

/** Returns a function that renders any of a form's fields, for a form with a layout of its own. */
export function controlsFor(
  request: DeskRequest,
  action: string,
  fields: readonly Field[],
): (field: Field) => Html {
  const failure = failureOf(request, action);
  const problemsWith = problemsByField(request, action, fields);
  return (field) => {
    const value = failure ? failure.typed.values[field.name] : field.value;
    const error = problemsWith(field).map(problemText).join(' ') || undefined;
    const id = `${action}-${field.name}`.replace(/\W+/g, '-').slice(1);
    const own = labelled(
      { ...field, value: field.kind === 'secret' ? '' : echoed(value ?? '') },
      id,
      error,
      request,
    );
    return html`${own}${keptFileBox(failure?.kept, field.name, id)}`;
  };
}

/** A problem that names none of the fields goes to the first. */
function problemsByField(
  request: DeskRequest,
  action: string,
  fields: readonly Field[],
): (field: Field) => Problem[] {
  const failure = failureOf(request, action);
  const problems = failure ? problemsIn(failure.problem) : [];
  return (field) =>
    problems.filter(
      ({ input }) => field === (fields.find(({ name }) => name === input) ?? fields[0]),
    );
}

export function buttonRow(buttons: readonly Button[]): Html {
  return html`<div class="buttons">
    ${buttons.map(({ text, value, look }) => html`<button name="${BUTTON_INPUTS.do.name}" value="${value}" class="${look}">${text}</button>`)}
  </div>`;
}

function hiddenFields(values: Values): Html[] {
  return Object.entries(values).map(
    ([name, value]) => html`<input type="hidden" name="${name}" value="${value}" />`,
  );
}

export function folded(summary: string, body: Html, isOpen: unknown): Html {
  return html`<details ${isOpen ? 'open' : ''}>
    <summary>${summary}</summary>
    ${body}
  </details>`;
}

/** The page's script has the browser make or use a passkey, and sends its answer as `passkey`. */
export function passkeyForm({
  action,
  hidden = {},
  ceremony,
  options,
  submit,
  isSecondary = false,
}: {
  action: string;
  hidden?: Values;
  ceremony: 'enroll' | 'sign';
  options: object;
  submit: string;
  /** Set this if the page has a better way to go on. */
  isSecondary?: boolean;
}): Html {
  return html`<form
    method="post"
    action="${action}"
    data-ceremony="${ceremony}"
    data-options="${JSON.stringify(options)}"
  >
    ${hiddenFields({ ...hidden, passkey: '' })}
    <p class="error" role="alert"></p>
    <noscript><p class="error">Passkeys need JavaScript.</p></noscript>
    <div class="buttons">
      <button ${!isSecondary && html`class="primary" autofocus`}>${submit}</button>
    </div>
  </form>`;
}

function labelled(
  { name, label, kind, hint, required, isUnmarked, value, options = [] }: Field,
  id: string,
  error: string | undefined,
  { context }: DeskRequest,
): Html {
  const shared = html`id="${id}" name="${name}" aria-describedby="${id}-about"
  ${error && html`aria-invalid="true" autofocus`}`;
  const isOptional = !required && !isUnmarked && kind !== 'checkbox';
  const caption = html`<label for="${id}"
    >${label}${isOptional && html` <span class="small">(optional)</span>`}</label
  >`;
  const about = html`<div id="${id}-about">
    ${hint && html`<p class="small">${hint}</p>`}${error && html`<p class="error">${error}</p>`}
  </div>`;
  const input = (): Html => {
    if (kind === 'choice')
      return html`<select ${shared}>
        ${options.map(([each, text]) => html`<option value="${each}" ${each === value && 'selected'}>${inert(text)}</option>`)}
      </select>`;
    if (kind === 'file')
      return html`<input
        type="file"
        ${shared}
        data-megabytes="${context.settings.desk.maxUploadMegabytes}"
      />`;
    return html`<input
      type="${TYPES[kind] ?? kind}"
      ${shared}
      value="${value}"
      spellcheck="false"
    />`;
  };
  return html`<div class="field ${kind} ${error && 'at-fault'}">
    ${kind === 'checkbox' ? html`<input type="checkbox" ${shared} ${value && 'checked'} /> ${caption}${about}` : html`${caption}${about}${input()}`}
  </div>`;
}

export function failureOf(
  { flash }: DeskRequest,
  action: string,
): Extract<Flash, { problem: Problem }> | undefined {
  return flash && 'problem' in flash && flash.action === action.replace(/\?.*/, '')
    ? flash
    : undefined;
}
