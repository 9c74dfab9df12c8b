import type { Handler } from 'hono';
import type { Block } from '../../documents/blocks.ts';
import type { Inputs } from '../../domain/inputs.ts';
import { LAYOUT_INPUTS } from '../../domain/reading-inputs.ts';
import type { Role } from '../../domain/settings/people.ts';
import type { ActionContext } from '../../office/context.ts';
import { rememberColumns } from '../../office/open-file.ts';
import { callerFor } from '../caller.ts';
import { requireRole } from '../guards/roles.ts';
import { noted } from '../pages/problem.ts';
import type { DeskEnv } from '../request.ts';
import { answersIn, type FormAnswers } from './answers.ts';
import type { Posted, Values } from './form-values.ts';
import { offerToKeep, withKeptFiles } from './kept-files.ts';
import { readPostedWithFiles } from './posted.ts';
import { DeskColumnChooser } from './reading.ts';
import { Task, type Ending } from './task.ts';
import { busyPage, onward, ownerOf } from './task-pages.ts';
import { Busy } from './uploads.ts';

interface ActionKind<Declared extends Inputs> {
  /** The title that is shown while the action runs. */
  readonly title: string;
  /** The role that the action needs, or null if any listed person may do it. */
  readonly role: Role | null;
  /** The page with its form. By default, the address that the form is sent to. */
  readonly back?: (id: string) => string;
  /** The fields of its form. */
  readonly inputs?: Declared;
}

export interface Acting<Declared extends Inputs> extends Pick<Posted, 'ticked'> {
  readonly answers: FormAnswers<Declared>;
  readonly context: ActionContext;
  readonly task: Task;
  readonly columnChooser: DeskColumnChooser;
  /** The `:id` in its route. */
  readonly id: string;
  readonly query: Values;
}

/**
 * Makes the handler for a form. Every form that changes something for a signed-in user goes through
 * here. If the work fails, the user returns to the form with what they typed, and
 * their files and choice of columns are kept for the next try.
 */
export function action<Declared extends Inputs = Record<never, never>>(
  { title, role, back, inputs }: ActionKind<Declared>,
  work: (acting: Acting<Declared>) => Promise<Ending>,
): Handler<DeskEnv> {
  return async (c) => {
    const { request } = c.var;
    const { desk } = request;
    requireRole(request, role ?? undefined);
    const { pathname, search } = new URL(c.req.url);
    const id = c.req.param('id') ?? '';
    const formPath = back?.(id) ?? pathname + search;
    const form = await readPostedWithFiles(c, desk).catch((error: unknown) => {
      if (error instanceof Busy) return error;
      throw error;
    });
    if (form instanceof Busy) return busyPage(c, form, formPath);

    const { values, ticked } = form.posted;
    const task = new Task({
      owner: ownerOf(request),
      title,
      role: role ?? undefined,
      back: formPath,
      upload: form.upload,
    });
    const columnChooser = new DeskColumnChooser(task);
    if (values[LAYOUT_INPUTS.chooseColumns.name]) columnChooser.askEvenIfClear();
    const caller = { ...callerFor(desk, request, task), columnChooser };
    const context = { ...request.context, caller };
    let { files } = form.posted;

    const attempt = async (): Promise<Ending> => {
      ({ files, choices: columnChooser.choices } = withKeptFiles(desk.tasks, task, form.posted));
      const answers = answersIn(inputs, { values, files });
      const ending = await work({
        answers,
        ticked,
        context,
        task,
        columnChooser,
        id,
        query: c.req.query(),
      });
      await rememberColumns(context);
      return ending;
    };
    const failed = (error: unknown): Ending => {
      const kept = offerToKeep(task, { files, choices: columnChooser.choices });
      const problem = noted(desk, error);
      return {
        to: task.back,
        flash: { problem, action: pathname, typed: { values, ticked }, kept },
      };
    };

    desk.tasks.keep(task);
    void attempt()
      .catch(failed)
      .then((outcome) => task.end(outcome));
    return onward(c, task);
  };
}

/** Ends an action by going to the page `to`, which shows the notice. */
export function done(to: string, ...notice: readonly Block[]): Ending {
  return { to, flash: { notice } };
}
