import { Hono } from 'hono';
import { html } from 'hono/html';
import { paragraph, small } from '../../documents/blocks.ts';
import {
  lostSsnAlerts,
  lostSsnQuestion,
  previewSummary,
  undoAdvice,
} from '../../documents/employees/import-outcome.ts';
import { describeFile, fileAlerts } from '../../documents/file-description.ts';
import { choiceNote } from '../../domain/column-choice.ts';
import type { NamedEmployee } from '../../domain/employees/import-outcome.ts';
import { IMPORT_INPUTS } from '../../domain/employees/inputs.ts';
import { formatCount } from '../../domain/words.ts';
import { importEmployees } from '../../office/employees/import.ts';
import { action, done } from '../actions/action.ts';
import { fieldsOf } from '../actions/answers.ts';
import { requireFile } from '../actions/posted.ts';
import { Task } from '../actions/task.ts';
import { differencesHtml } from '../html/differences.ts';
import { shown } from '../html/documents.ts';
import { folded, form } from '../html/forms.ts';
import type { Html } from '../html/html.ts';
import type { DeskEnv, DeskRoutes, DeskRequest } from '../request.ts';

const PATH = '/employees/import';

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
      async ({ context, task, columnChooser, answers: { file: given, ...options } }) => {
        const sent = requireFile(given);
        const preview = async (): Promise<Set<string>> => {
          const trial = { ...options, dryRun: true, replaceSsns: false };
          const answer = await askToApply(task, await importEmployees(context, sent, trial));
          if (answer) return answer;
          columnChooser.askEvenIfClear();
          return preview();
        };
        const replaceable = await preview();
        // The answer applies only to the employees who were named in the question, even if payroll
        // has changed since.
        const replaceSsns = async (employees: readonly NamedEmployee[]): Promise<boolean> =>
          employees.every(({ employeeId }) => replaceable.has(employeeId));
        const { outcome } = await importEmployees(context, sent, {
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
          ...lostSsnAlerts(outcome, { dryRun: false, all: false }),
          ...undoAdvice(outcome),
        );
      },
    ),
  );
}

/**
 * Returns the IDs of those whose usable SSN may be replaced, or undefined if the clerk wants to change
 * the columns first.
 */
async function askToApply(
  task: Task,
  { file, outcome }: Awaited<ReturnType<typeof importEmployees>>,
): Promise<Set<string> | undefined> {
  const losing = outcome.ssnsKept.first(Infinity);
  const { values } = await task.ask(
    'Check the import',
    (path) =>
      html`<form method="post" action="${path}">
        ${shown(fileAlerts(file))}
        ${shown([...previewSummary(outcome), ...choiceNote(file.choice).map(small)])}
        ${differencesHtml(outcome.differences)}
        ${
          losing.length > 0 &&
          html`${shown(lostSsnQuestion(losing))}
            <div class="field checkbox">
              <input type="checkbox" id="replace" name="replace" />
              <label for="replace">Yes, replace their stored SSNs</label>
            </div>`
        }
        ${folded('How the file was read', shown(describeFile(file)), false)}
        <div class="buttons">
          <button class="primary">Import</button>
          <button name="do" value="columns">Change the columns</button>
        </div>
      </form>`,
  );
  if (values.do === 'columns') return undefined;
  return new Set(values.replace ? losing.map(({ employeeId }) => employeeId) : []);
}
