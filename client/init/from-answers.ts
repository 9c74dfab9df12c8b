import { asProblem, Problem, UsageProblem } from '../../domain/problem.ts';
import { type NewOffice, openOffice, type Plan, saveHome } from '../../office/setup/new-office.ts';
import { requireUsableHome } from '../../store/home/draft-settings.ts';
import { settingsPath } from '../../store/home/home.ts';
import { type AnswerFlags, hasAnswerFlags } from '../program/init.ts';
import type { Session } from '../session.ts';
import type { CommonOptions, Result } from '../terminal/result.ts';
import { STOP_SIGNALS } from '../terminal/stop-signals.ts';
import { planFromQuestions } from './ask.ts';
import { endingBlocks } from './ending.ts';
import { planFromFlags } from './read-flags.ts';

type Options = CommonOptions & AnswerFlags & { readonly dataKey: boolean };

/** Sets up a home from questions or flags. It writes nothing until every answer has been tried. */
export async function setUpFromAnswers(session: Session, options: Options): Promise<Result> {
  const { home } = session;
  await requireUsableHome(home);
  const plan = await makePlan(session, options);
  return withoutInterruption(async () => {
    const created = await saveHome(home, plan);
    const office: NewOffice = plan.isForWorker
      ? await openOffice(session, session.caller(options), plan)
      : { invitations: [], schedule: undefined };
    const { invitations, schedule = null, setback } = office;
    const { unproven } = plan;
    return {
      json: { home, settings: settingsPath(home), created, invitations, schedule, unproven },
      text: endingBlocks(session, plan, created, office),
      // After an answer was kept in spite of its failure, a setback is no surprise.
      problem: unproven.length === 0 ? setback : undefined,
    };
  });
}

async function makePlan(session: Session, options: Options): Promise<Plan> {
  try {
    return await (hasAnswerFlags(options)
      ? planFromFlags(session, options, options.dataKey)
      : planFromQuestions(session, options.dataKey));
  } catch (error) {
    const { message, next } = asProblem(error);
    const Kind = error instanceof UsageProblem ? UsageProblem : Problem;
    throw new Kind(`${message}\nNothing was changed.`, { next });
  }
}

/** Saving takes a moment, and stopping halfway would leave a home whose people are not invited. */
async function withoutInterruption<T>(work: () => Promise<T>): Promise<T> {
  for (const signal of STOP_SIGNALS) process.on(signal, ignore);
  try {
    return await work();
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, ignore);
  }
}

function ignore(): void {}
