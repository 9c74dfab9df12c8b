import type { JOBS } from '../domain/jobs.ts';
import type { Inputs } from '../domain/inputs.ts';
import type { Job } from '../domain/runs/job.ts';
import type { Run } from '../domain/runs/run.ts';
import { withStandardDates } from '../domain/typed-dates.ts';
import type { ActionContext } from './context.ts';
import type { RequestFor } from './request.ts';

type Start<Declared extends Inputs> = (
  context: ActionContext,
  request: RequestFor<Declared>,
) => Promise<Run>;

type Starts = {
  readonly [Each in (typeof JOBS)[number] as Each['kind']]: () => Promise<Start<Each['inputs']>>;
};

/** Each is loaded when it is needed, so that a start does not wait for other jobs' file readers to load. */
const STARTS: Starts = {
  monthly: async () => (await import('./verification/start.ts')).startMonthly,
  changes: async () => (await import('./verification/start.ts')).startChanges,
  full: async () => (await import('./verification/start.ts')).startFullExport,
  'zero-ssn': async () => (await import('./zero-ssn/start.ts')).startZeroSsnReport,
  tables: async () => (await import('./tables/start.ts')).startTableChanges,
  raise: async () => (await import('./raise/start.ts')).startRaise,
  '1042s': async () => (await import('./1042s/start.ts')).startForms,
};

export async function startJob<Started extends Job>(
  context: ActionContext,
  job: Started,
  request: RequestFor<Started['inputs']>,
): Promise<Run> {
  // The type `Starts` has already checked each function against its job's inputs. The cast is
  // needed because the compiler loses that link in a lookup by kind.
  const start = (await STARTS[job.kind as keyof Starts]()) as Start<Inputs>;
  return start(context, withStandardDates(job.inputs, request));
}
