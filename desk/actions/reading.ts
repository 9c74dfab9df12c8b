import { html } from 'hono/html';
import { ColumnQuestion } from '../../domain/file-declaration.ts';
import { capitalized, inert } from '../../domain/words.ts';
import { Task } from './task.ts';

/**
 * Calls `read` repeatedly, asking the user about each column that it cannot identify. Each answer
 * is added to `map`, in the form that `--map` takes.
 */
export async function askingForColumns<T>(
  task: Task,
  map: string[],
  read: () => Promise<T>,
): Promise<T> {
  for (;;) {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof ColumnQuestion)) throw error;
      map.push(...(await askForColumns(task, error)));
    }
  }
}

async function askForColumns(task: Task, { fields, labels }: ColumnQuestion): Promise<string[]> {
  const options = labels.map(
    (label, index) => html`<option value="${index + 1}">${inert(label)}</option>`,
  );
  const { values } = await task.ask(
    'Which column is which?',
    (path) =>
      html`<p>The file's headings do not settle it.</p>
        <form method="post" action="${path}">
          ${fields.map(
            (field) =>
              html`<div class="field">
                <label for="${field}"
                  >${field === 'ssn' ? 'SSN' : capitalized(field.replaceAll('_', ' '))}</label
                ><select id="${field}" name="${field}" required>
                  <option value="">Choose a column</option>
                  ${options}
                </select>
              </div>`,
          )}
          <button class="primary">Continue</button>
        </form>`,
  );
  return fields.flatMap((field) => (values[field] ? `${field}=#${values[field]}` : []));
}
