import { Hono } from 'hono';
import { html } from 'hono/html';
import { alert, paragraph } from '../../documents/blocks.ts';
import { scheduleBlocks, scheduleRemovedBlocks } from '../../documents/verification/schedule.ts';
import { SCHEDULE_INPUTS } from '../../domain/verification/schedule-inputs.ts';
import {
  SCHEDULE_KINDS,
  scheduleName,
  type ScheduleKind,
  type ScheduleStatus,
} from '../../domain/verification/schedule.ts';
import { capitalized } from '../../domain/words.ts';
import { lostSchedule, scheduleStatus } from '../../office/verification/schedule-status.ts';
import { removeSchedule, setPaused, setSchedule } from '../../office/verification/schedule.ts';
import { action, done } from '../actions/action.ts';
import { hasRole } from '../guards/roles.ts';
import { shown } from '../html/documents.ts';
import { failureOf, folded, form, BUTTON_INPUTS, type Field } from '../html/forms.ts';
import type { Html } from '../html/html.ts';
import { page } from '../html/layout.ts';
import { card } from '../html/parts.ts';
import { SCHEDULES_PATH } from '../paths.ts';
import type { DeskEnv, DeskRequest, DeskRoutes } from '../request.ts';

const TITLES: Readonly<Record<ScheduleKind, string>> = {
  changes: 'New and changed employees',
  full: 'Every employee (full export)',
};

export function scheduleRoutes(): DeskRoutes {
  const routes = new Hono<DeskEnv>().get(SCHEDULES_PATH, async (c) => {
    const cards = await Promise.all(
      SCHEDULE_KINDS.map((kind) => scheduleCard(c.var.request, kind)),
    );
    return page(
      c,
      { title: 'Schedules' },
      html`<p>
          A schedule starts runs by itself, and each run still needs approval. An office can have
          one of these or both. Only ops can change them.
        </p>
        ${cards}`,
    );
  });
  for (const kind of SCHEDULE_KINDS) routes.route('/', changeRoutes(kind));
  return routes;
}

function changeRoutes(kind: ScheduleKind): DeskRoutes {
  const shared = {
    title: 'Changing the schedule',
    role: 'operator',
    back: () => SCHEDULES_PATH,
  } as const;
  return new Hono<DeskEnv>()
    .post(
      `${SCHEDULES_PATH}/${kind}`,
      action({ ...shared, inputs: SCHEDULE_INPUTS }, async ({ context, answers }) => {
        const status = await setSchedule(context, answers, kind);
        return done(SCHEDULES_PATH, paragraph(`The ${scheduleName(kind, status)} is saved.`));
      }),
    )
    .post(
      `${SCHEDULES_PATH}/${kind}/state`,
      action({ ...shared, inputs: BUTTON_INPUTS }, async ({ context, answers }) => {
        if (answers.do === 'remove') {
          const { removed } = await removeSchedule(context, kind);
          return done(SCHEDULES_PATH, ...scheduleRemovedBlocks(removed));
        }
        const status = await setPaused(context, answers.do === 'pause', kind);
        const state = status.paused ? 'paused' : 'active';
        return done(SCHEDULES_PATH, paragraph(`The ${scheduleName(kind, status)} is ${state}.`));
      }),
    );
}

async function scheduleCard(request: DeskRequest, kind: ScheduleKind): Promise<Html> {
  const { context } = request;
  const status = await scheduleStatus(context, kind);
  const lost = status ? undefined : await lostSchedule(context, kind);
  const blocks = status
    ? scheduleBlocks(status, context.settings.timeZone)
    : [lost ? alert(`${lost.message} It should be back within seconds.`) : paragraph('Not set.')];
  return card(
    TITLES[kind],
    html`${shown(blocks)} ${hasRole(request, 'operator') && controls(request, kind, status)}`,
  );
}

function controls(request: DeskRequest, kind: ScheduleKind, status: ScheduleStatus | null): Html {
  const path = `${SCHEDULES_PATH}/${kind}`;
  const timingForm = form(request, {
    action: path,
    fields: timingFields(status),
    buttons: [{ text: 'Save', look: 'primary' }],
  });
  const stateForm =
    status &&
    form(request, {
      action: `${path}/state`,
      buttons: [
        status.paused ? { text: 'Resume', value: 'resume' } : { text: 'Pause', value: 'pause' },
        { text: 'Remove', value: 'remove', look: 'danger' },
      ],
    });
  return html`${folded(status ? 'Change it' : 'Set it', timingForm, failureOf(request, path))}
  ${stateForm}`;
}

function timingFields(status: ScheduleStatus | null): Field[] {
  const { every, day, time } = SCHEDULE_INPUTS;
  const shownDay = status?.every === '2weeks' ? status.from : String(status?.day ?? '');
  return [
    { ...every, value: status?.every ?? every.default },
    { ...day, value: capitalized(shownDay) },
    { ...time, value: status?.time ?? time.default },
  ];
}
