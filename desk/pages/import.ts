import { Hono } from 'hono';
import { html } from 'hono/html';
import { paragraph } from '../../documents/blocks.ts';
import {
  importBlocks,
  lostSsnAlerts,
  lostSsnQuestion,
  undoAdvice,
} from '../../documents/employees/import-outcome.ts';
import { describeFile, fileAlerts, lastingMapAdvice } from '../../documents/file-description.ts';
import type { NamedEmployee } from '../../domain/employees/import-outcome.ts';
import { IMPORT_INPUTS } from '../../domain/employees/inputs.ts';
import { formatCount } from '../../domain/words.ts';
import { importEmployees } from '../../office/employees/import.ts';
import { action, done } from '../actions/action.ts';
import { fieldsOf } from '../actions/answers.ts';
import { requireFile } from '../actions/posted.ts';
import { askingForColumns } from '../actions/reading.ts';
import { Task } from '../actions/task.ts';
import { shown } from '../html/documents.ts';
import { folded, form } from '../html/forms.ts';
import type { Html } from '../html/html.ts';
import type { DeskEnv, DeskRoutes, DeskRequest } from '../request.ts';

const PATH = '/employees/import';
const PREVIEWED = 500;

export function importForm(request: DeskRequest): Html {
  return form(request, {
    action: PATH,
    fields: fieldsOf(IMPORT_INPUTS),
    buttons: [{ text: 'Preview the import', look: 'primary' }],
  });
}

export function importRoutes(): DeskRoutes {
  return new Hono<DeskEnv>().post(
    PATH,
    action(
      { title: 'Reading the file', role: 'clerk', back: () => '/employees', inputs: IMPORT_INPUTS },
      async ({ context, task, answers: { file: given, ...layout } }) => {
        const sent = requireFile(given);
        const map: string[] = [];
        const options = { ...layout, map };
        const preview = await askingForColumns(task, map, () =>
          importEmployees(context, sent, { ...options, dryRun: true, replaceSsns: false }),
        );
        const replaceable = await askToApply(task, preview);
        // The answer applies only to the employees who were named in the question, even if payroll
        // has changed since.
        const replaceSsns = async (employees: readonly NamedEmployee[]): Promise<boolean> =>
          employees.every(({ employeeId }) => replaceable.has(employeeId));
        const { file, outcome } = await importEmployees(context, sent, {
          ...options,
          dryRun: false,
          replaceSsns,
        });
        const { added, changed, unchanged } = outcome.counts;
        return done(
          '/employees',
          paragraph(
            `Imported: ${formatCount(added)} added, ${formatCount(changed)} changed, ${formatCount(unchanged)} unchanged.`,
          ),
          ...lastingMapAdvice(file),
          ...lostSsnAlerts(outcome, { dryRun: false, all: false }),
          ...undoAdvice(outcome),
        );
      },
    ),
  );
}

/** Returns the IDs of those whose usable SSN may be replaced. */
async function askToApply(
  task: Task,
  { file, outcome }: Awaited<ReturnType<typeof importEmployees>>,
): Promise<Set<string>> {
  const losing = outcome.ssnsKept.first(Infinity);
  const { values } = await task.ask(
    'Check the import',
    (path) =>
      html`<form method="post" action="${path}">
        ${shown(fileAlerts(file))}
        ${shown(importBlocks(outcome, { dryRun: true, all: outcome.changes.size <= PREVIEWED }))}
        ${
          losing.length > 0 &&
          html`${shown(lostSsnQuestion(losing))}
            <div class="field checkbox">
              <input type="checkbox" id="replace" name="replace" />
              <label for="replace">Yes, replace their stored SSNs</label>
            </div>`
        }
        ${folded('How the file was read', shown(describeFile(file)), false)}
        <button class="primary">Import</button>
      </form>`,
  );
  return new Set(values.replace ? losing.map(({ employeeId }) => employeeId) : []);
}
