import { html } from 'hono/html';
import { dayIn } from '../../domain/calendar.ts';
import { Problem } from '../../domain/problem.ts';
import { actionsIn } from '../../domain/wording.ts';
import type { ActionContext } from '../../office/context.ts';
import { filesForSsa } from '../../office/verification/outbox.ts';
import { recordUpload } from '../../office/verification/record-upload.ts';
import type { Task } from '../actions/task.ts';
import { factList } from '../html/parts.ts';

/**
 * Imports results. If they fit a file whose upload was recorded under another confirmation number,
 * it offers to correct the number, and then imports the same results again.
 */
export async function offeringSsasNumber<Imported>(
  context: ActionContext,
  task: Task,
  importing: () => Promise<Imported>,
): Promise<Imported> {
  try {
    return await importing();
  } catch (error) {
    const advice = error instanceof Problem ? actionsIn(error.next ?? '') : [];
    const correction = advice.find((action) => action.do === 'record-upload');
    if (!correction?.file || !correction.confirmation) throw error;
    const { confirmation, file } = correction;
    const part = String(file.part);
    const [recorded] = (await filesForSsa(context, file.runId, part)).files;

    await task.ask(
      'Was the confirmation number mistyped?',
      (action) =>
        html`<p>
            These results are for the employees that this run sent, but SSA's confirmation number is
            not the one that was recorded. Nothing has been imported yet.
          </p>
          ${factList([
            ['Recorded', recorded?.confirmation],
            ["In SSA's results", confirmation],
          ])}
          <p>
            If SSA's number is on your receipt for this upload, use it. The import then goes on.
          </p>
          <form method="post" action="${action}">
            <div class="buttons"><button class="primary">Use SSA's number</button></div>
          </form>`,
    );
    // Only the number was wrong, so the upload keeps its day.
    const date = recorded?.submittedAt
      ? dayIn(recorded.submittedAt, context.settings.timeZone)
      : undefined;
    await recordUpload(context, file.runId, { confirmation, part, date, replace: true });
    return importing();
  }
}
