import { html } from 'hono/html';
import { paragraph } from '../../documents/blocks.ts';
import {
  fieldLabel,
  type AppliedChoice,
  type ColumnChoice,
  type ColumnIndexes,
} from '../../domain/column-choice.ts';
import {
  fieldsWhere,
  type ColumnOffer,
  type ColumnQuestion,
  type FileDeclaration,
} from '../../domain/file-declaration.ts';
import { inert } from '../../domain/words.ts';
import type { ColumnChooser } from '../../office/column-chooser.ts';
import { shown } from '../html/documents.ts';
import { folded } from '../html/forms.ts';
import type { Html } from '../html/html.ts';
import type { Values } from './form-values.ts';
import type { Task } from './task.ts';

/** What is wrong with the answer for each field. */
type Errors = ReadonlyMap<string, string>;

/** Asks a task's owner about a file's columns, all on one page. */
export class DeskColumnChooser implements ColumnChooser {
  choices: readonly ColumnChoice[] = [];
  readonly applied = new Map<string, AppliedChoice>();
  readonly #task: Task;
  /** The kinds of file asked about since `askEvenIfClear`. Undefined if that was never called. */
  #asked: Set<FileDeclaration> | undefined;

  constructor(task: Task) {
    this.#task = task;
  }

  /** Has the page shown once for each file that is read from now on. */
  askEvenIfClear(): void {
    this.#asked = new Set();
  }

  wantsToChoose(declaration: FileDeclaration): boolean {
    return this.#asked?.has(declaration) === false;
  }

  async ask(question: ColumnQuestion): Promise<void> {
    const { offer } = question;
    this.#asked?.add(offer.declaration);
    let indexes = offer.taken;
    let errors: Errors = new Map();
    do {
      const { values } = await this.#task.ask('Which column is which?', (path) =>
        columnsPage(path, question, indexes, errors),
      );
      indexes = indexesIn(values, offer);
      errors = errorsIn(indexes, offer);
    } while (errors.size > 0);
    const own = Object.entries(indexes).filter(
      ([field, index]) => index !== offer.recognized[field],
    );
    this.choices = [
      { layout: offer.layout, indexes: Object.fromEntries(own) },
      ...this.choices.filter(({ layout }) => layout !== offer.layout),
    ];
  }
}

/** A field that the answer leaves out keeps its column. Columns count from 1, so 0 is none. */
function indexesIn(values: Values, { declaration, labels, taken }: ColumnOffer): ColumnIndexes {
  return Object.fromEntries(
    Object.keys(declaration.columns).map((field) => {
      if (values[field] === undefined) return [field, taken[field] ?? null];
      const index = Number(values[field]) - 1;
      return [field, labels[index] === undefined ? null : index];
    }),
  );
}

function errorsIn(indexes: ColumnIndexes, { declaration }: ColumnOffer): Errors {
  const errors = new Map<string, string>();
  for (const [field, index] of Object.entries(indexes)) {
    const other = Object.keys(indexes).find((each) => each !== field && indexes[each] === index);
    if (index === null && declaration.columns[field]?.required)
      errors.set(field, 'Choose a column. If the file has none for this, export it again.');
    else if (index !== null && other)
      errors.set(field, `This column is also chosen for ${fieldLabel(other)}. Change one of them.`);
  }
  return errors;
}

/** It shows headings and never a cell, since any column might hold SSNs. */
function columnsPage(
  path: string,
  { offer, fields: open, rowFaults }: ColumnQuestion,
  indexes: ColumnIndexes,
  errors: Errors,
): Html {
  const select = (field: string): Html => columnField(field, offer, indexes, errors.get(field));
  const others = fieldsWhere(offer.declaration, () => true).filter((each) => !open.includes(each));
  const isMain = (field: string): boolean =>
    typeof offer.taken[field] === 'number' || !!offer.declaration.columns[field]?.required;
  const absent = others.filter((field) => !isMain(field));
  const group = (title: string, fields: readonly string[]): Html | false =>
    fields.length > 0 &&
    html`<h2>${title}</h2>
      <div class="halves">${fields.map(select)}</div>`;
  return html`${
      errors.size > 0 &&
      html`<div class="problem" role="alert">
        <p><b>There is a problem</b></p>
        <p>Check the choice for ${[...errors.keys()].map(fieldLabel).join(', ')}.</p>
      </div>`
    }
    <p>
      Say which column of ${inert(offer.path)} holds what. If the file is then used, your choice is
      remembered for the next one with these headings.
    </p>
    ${
      rowFaults.length > 0 &&
      html`<div class="problem">
        <p><b>Some rows have errors too</b></p>
        ${shown(rowFaults.map((fault) => paragraph(fault.trim())))}
        <p>Unless the wrong column was taken, correct these in the file, and send it again.</p>
      </div>`
    }
    <form method="post" action="${path}">
      ${group('Not clear from the headings', open)}
      ${group('Already matched', others.filter(isMain))}
      ${
        absent.length > 0 &&
        folded(
          `Optional, and not found in the file (${absent.length})`,
          html`<div class="halves">${absent.map(select)}</div>`,
          absent.some((field) => typeof indexes[field] === 'number'),
        )
      }
      <div class="buttons"><button class="primary">Continue</button></div>
    </form>`;
}

function columnField(
  field: string,
  { declaration, labels, rivals }: ColumnOffer,
  indexes: ColumnIndexes,
  error: string | undefined,
): Html {
  const isRequired = declaration.columns[field]?.required;
  const fitting = rivals[field]?.map((index) => labels[index]).join(' or ');
  const id = `column-${field}`;
  return html`<div class="field ${error && 'at-fault'}">
    <label for="${id}">${fieldLabel(field)}</label>
    <div id="${id}-about">
      ${fitting && html`<p class="small">It could be ${inert(fitting)}.</p>`}
      ${error && html`<p class="error">${error}</p>`}
    </div>
    <select
      id="${id}"
      name="${field}"
      aria-describedby="${id}-about"
      ${isRequired && 'required'}
      ${error && html`aria-invalid="true"`}
    >
      <option value="${isRequired ? '' : '0'}">
        ${isRequired ? 'Choose a column' : 'No column'}
      </option>
      ${labels.map((label, index) => html`<option value="${index + 1}" ${index === indexes[field] && 'selected'}>${inert(label)}</option>`)}
    </select>
  </div>`;
}
