import { Hono } from 'hono';
import { dayIn, longDate } from '../../domain/calendar.ts';
import { marked } from '../../domain/caveat.ts';
import { jobOf } from '../../domain/jobs.ts';
import { fitsFilter, needsStaff, type CaseFilter } from '../../domain/verification/cases.ts';
import { resultsExpireAt, urgencyOf } from '../../domain/verification/follow-up.ts';
import { isAwaited, stageOf } from '../../domain/verification/uploads.ts';
import { plural } from '../../domain/words.ts';
import type { ActionContext } from '../../office/context.ts';
import { findCases } from '../../office/verification/cases.ts';
import { awaitedFiles } from '../../office/verification/outbox.ts';
import { runPath, withQuery } from '../paths.ts';
import type { DeskEnv, JobDesk, ToDo } from '../request.ts';
import { caseActionRoutes } from './case-actions.ts';
import { caseRoutes } from './cases.ts';
import { fileCards, fileRoutes } from './files.ts';
import { KeptReadiness, readinessOverview, reportRoutes } from './readiness.ts';

const DAY_MS = 86_400_000;

export function verificationDesk(): JobDesk {
  const readiness = new KeptReadiness();
  return {
    routes: new Hono<DeskEnv>()
      .route('/', fileRoutes())
      .route('/', caseRoutes())
      .route('/', caseActionRoutes())
      .route('/', reportRoutes(readiness)),
    links: [
      { path: '/cases', text: 'Cases' },
      { path: '/report', text: 'Readiness' },
    ],
    toDo: async ({ context }) =>
      (await Promise.all([filesToDo(context), casesToDo(context)])).flat(),
    overview: (request) => readinessOverview(request, readiness),
    laterSteps: ({ files }) => [
      {
        text: 'Upload to SSA',
        isDone: files.length > 0 && files.every((file) => stageOf(file) !== 'to-upload'),
      },
      { text: 'Results', isDone: files.length > 0 && !files.some(isAwaited) },
    ],
    files: fileCards,
  };
}

async function filesToDo(context: ActionContext): Promise<ToDo[]> {
  const { timeZone, followUp } = context.settings;
  return (await awaitedFiles(context)).map(
    ({ run, file: { submittedAt, records, part, parts, uploadCaveat } }) => {
      const name = `${jobOf(run).describe(run, timeZone)}${parts > 1 ? ` (part ${part})` : ''}`;
      const shared = { role: 'clerk', path: runPath(run.id) } as const;
      if (!submittedAt)
        return {
          ...shared,
          text: `Upload ${name}`,
          detail: `${plural(records, 'record')}, approved and ready for SSA.`,
        };
      const urgency = urgencyOf(submittedAt, followUp, new Date());
      const day = longDate(dayIn(resultsExpireAt(submittedAt, followUp), timeZone));
      return {
        ...shared,
        text: `Import the results of ${name}`,
        detail: `SSA ${urgency === 'expired' ? 'kept' : 'keeps'} them until ${marked(day, uploadCaveat)}.`,
        isUrgent: urgency !== 'usual',
      };
    },
  );
}

async function casesToDo(context: ActionContext): Promise<ToDo[]> {
  const open = (await findCases(context, {})).filter(needsStaff);
  const idleDays = Math.floor(context.settings.cases.neglectedAfter / DAY_MS);
  const count = (filter: CaseFilter): number =>
    open.filter((each) => fitsFilter(each, filter, new Date())).length;
  const fresh = count({ stage: 'new' });
  const idle = count({ stage: 'letter-printed', idleDays });
  return [
    ...(fresh > 0
      ? [
          {
            role: 'clerk',
            text: `Start on ${plural(fresh, 'new case')}`,
            detail: "Check payroll's own records, then print the letters.",
            path: '/cases?stage=new',
          } as const,
        ]
      : []),
    ...(idle > 0
      ? [
          {
            role: 'clerk',
            text: `Follow up ${plural(idle, 'letter')}`,
            detail: `Nothing has happened for ${plural(idleDays, 'day')} or more.`,
            path: withQuery('/cases', { stage: 'letter-printed', idleDays }),
          } as const,
        ]
      : []),
  ];
}
