import { Hono } from 'hono';
import { paragraph } from '../../documents/blocks.ts';
import { unknownEnrollmentsAlert } from '../../documents/employees/printing-advice.ts';
import { SUMMARY_INPUTS } from '../../domain/employees/inputs.ts';
import { SUMMARY_KINDS } from '../../domain/employees/summary-kinds.ts';
import { LAYOUT_INPUTS } from '../../domain/reading-inputs.ts';
import { plural } from '../../domain/words.ts';
import { prepareSummaries } from '../../office/employees/summaries.ts';
import { action } from '../actions/action.ts';
import { fieldsOf } from '../actions/answers.ts';
import { form } from '../html/forms.ts';
import type { Html } from '../html/html.ts';
import type { DeskEnv, DeskRoutes, DeskRequest } from '../request.ts';
import { printOutcome } from './printout.ts';

const PATH = '/employees/summary';
const INPUTS = { ...SUMMARY_INPUTS, ...LAYOUT_INPUTS };

export function summaryForm(request: DeskRequest): Html {
  const { kind, employee, all, enrollments, ...rare } = INPUTS;
  return form(request, {
    action: PATH,
    fields: [kind, employee, all, enrollments, ...fieldsOf(rare)],
    buttons: [{ text: 'Prepare the PDF' }],
  });
}

export function summaryRoutes(): DeskRoutes {
  return new Hono<DeskEnv>().post(
    PATH,
    action(
      { title: 'Preparing the PDF', role: 'clerk', back: () => '/employees', inputs: INPUTS },
      async ({ context, task, answers: { kind = 'hire', employee: ids = [], ...request } }) => {
        const summaries = await prepareSummaries(context, ids, { ...request, kind });
        return printOutcome(`The ${SUMMARY_KINDS[kind]} is ready`, summaries, [
          paragraph(`It is for ${plural(summaries.documents.length, 'employee')}.`),
          ...unknownEnrollmentsAlert(summaries.unknown),
          ...task.told,
        ]);
      },
    ),
  );
}
