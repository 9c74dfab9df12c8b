import { Hono } from 'hono';
import { html } from 'hono/html';
import {
  removalDone,
  removalWarning,
  UNDO_PERIOD,
  undoBlocks,
  undoState,
} from '../../documents/employees/undo.ts';
import { longTime } from '../../domain/calendar.ts';
import { REMOVE_INPUTS, UNDO_INPUTS } from '../../domain/employees/inputs.ts';
import { Problem } from '../../domain/problem.ts';
import { deskText } from '../../domain/wording.ts';
import { removeEmployees } from '../../office/employees/remove.ts';
import { importToUndo, listImports, undo } from '../../office/employees/undo.ts';
import { action, done } from '../actions/action.ts';
import { shown } from '../html/documents.ts';
import { folded } from '../html/forms.ts';
import type { Html } from '../html/html.ts';
import { card, listing } from '../html/parts.ts';
import type { DeskEnv, DeskRequest, DeskRoutes } from '../request.ts';

const UNDO_PATH = '/employees/undo';
const REMOVE_PATH = '/employees/remove';
const RECENT = 10;
const PREVIEWED = 500;
const back = (): string => '/employees';

export async function recentImports({ context }: DeskRequest): Promise<Html> {
  const { timeZone } = context.settings;
  const rows = (await listImports(context, RECENT)).map((past) => [
    longTime(new Date(past.at), timeZone),
    past.file,
    past.by,
    past.added,
    past.changed,
    past.undoableUntil
      ? html`<button name="${UNDO_INPUTS.import.name}" value="${past.id}">Undo</button>`
      : deskText(undoState(past, timeZone)),
  ]);
  if (rows.length === 0) return html``;
  return card(
    'Recent imports',
    html`<form method="post" action="${UNDO_PATH}">
        ${listing(['When', 'File', 'By', 'Added', 'Changed', 'Undo'], rows)}
      </form>
      <p>${UNDO_PERIOD}</p>`,
  );
}

export function removeForm(employeeId: string): Html {
  const { employeeId: employee, reason } = REMOVE_INPUTS;
  const body = html`<form method="post" action="${REMOVE_PATH}" autocomplete="off">
    <input type="hidden" name="${employee.name}" value="${employeeId}" />
    <div class="field">
      <label for="removal-reason">${reason.label}</label>
      <input type="text" id="removal-reason" name="${reason.name}" required />
    </div>
    <button class="danger">Remove</button>
  </form>`;
  return folded('Remove this employee', body, false);
}

export function undoRoutes(): DeskRoutes {
  return new Hono<DeskEnv>()
    .post(
      UNDO_PATH,
      action(
        { title: 'Undo an import', role: 'clerk', back, inputs: UNDO_INPUTS },
        async ({ context, task, answers }) => {
          const past = await importToUndo(context, answers.import ?? '');
          const preview = await undo(context, past, { dryRun: true, keepLater: false });
          const keepLater = preview.changedLater.size > 0;
          const { timeZone } = context.settings;
          const all = preview.changedLater.size + preview.alreadySent.size <= PREVIEWED;
          await task.ask(
            'Undo this import?',
            (path) =>
              html`<form method="post" action="${path}">
                ${shown(undoBlocks(past, preview, { timeZone, all }))}
                ${keepLater && html`<p>If a later import changed them, you can undo that one first.</p>`}
                <button class="danger">
                  ${keepLater ? 'Undo it for everyone else' : 'Undo the import'}
                </button>
              </form>`,
          );
          const outcome = await undo(context, past, { dryRun: false, keepLater });
          if (!outcome.undone)
            throw new Problem('Some of its employees have just been changed. Nothing was undone.', {
              next: 'Press Undo again to see who.',
            });
          return done(back(), ...undoBlocks(past, outcome, { timeZone, all: false }));
        },
      ),
    )
    .post(
      REMOVE_PATH,
      action(
        { title: 'Removing the employee', role: 'clerk', back, inputs: REMOVE_INPUTS },
        async ({ context, task, answers }) => {
          const removed = await removeEmployees(context, {
            ids: [answers.employeeId ?? ''],
            reason: answers.reason ?? '',
            async confirm(employees) {
              await task.ask(
                'Remove this employee?',
                (path) =>
                  html`<form method="post" action="${path}">
                    ${shown(removalWarning(employees))}
                    <button class="danger">Remove the employee</button>
                  </form>`,
              );
            },
          });
          return done(back(), ...removalDone(removed));
        },
      ),
    );
}
