import { jobOf } from '../../domain/jobs.ts';
import { Problem, type ProblemData } from '../../domain/problem.ts';
import type { Signed } from '../../domain/runs/messages.ts';
import type { RunSubject } from '../../domain/runs/run.ts';
import { startStatement } from '../../domain/runs/signatures.ts';
import { whoSigned } from '../../domain/runs/signers.ts';
import { maskSsns } from '../../domain/secrecy.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { onTerminal } from '../../domain/wording.ts';
import { requireConfirmedPeople } from '../../store/home/restored.ts';
import { audit, triggerNote } from '../../store/ledger/audit.ts';
import { createRun } from '../../store/ledger/run-lifecycle.ts';
import { runClaiming } from '../../store/ledger/runs.ts';
import { MysqlProblem } from '../../store/mysql/errors.ts';
import { endLostRuns } from '../../store/temporal/lost-runs.ts';
import { workflowId } from '../boundary.ts';
import type { Services } from '../services.ts';

export interface RunRequest extends RunSubject {
  readonly signed?: Signed;
}

export type StepPolicy = Settings['steps'];

/** The settings that a workflow goes by. They are fixed when the run opens. */
export interface OpenedRun {
  readonly id: string;
  readonly steps: StepPolicy;
  readonly approval: {
    readonly approvalsNeeded: number;
    readonly barred: string | null;
    readonly remindEvery: number;
    readonly expireAfter: number;
  };
}

export async function openRun(
  services: Services,
  request: RunRequest,
  scheduledAt: string | null,
): Promise<OpenedRun | { readonly refusal: string; readonly problem?: ProblemData }> {
  try {
    return await open(services, request, scheduledAt === null ? null : new Date(scheduledAt));
  } catch (error) {
    if (!(error instanceof Problem) || error.transient || error instanceof MysqlProblem)
      throw error;
    await audit(services.ledger, { event: 'start-refused', detail: maskSsns(error.message) });
    return { refusal: maskSsns(error.fullText), problem: error.toData() };
  }
}

async function open(
  { home, settings, ledger, temporal }: Services,
  request: RunRequest,
  scheduledAt: Date | null,
): Promise<OpenedRun> {
  const { timeZone, approval } = settings;
  if (!scheduledAt) requireConfirmedPeople(home);
  const trigger = scheduledAt && (await triggerNote(ledger, request.kind, scheduledAt));
  const startedBy = scheduledAt ? (trigger?.actor ?? null) : await signerOf(request, settings);
  const job = jobOf(request);
  job.requireSettings?.(settings);
  const { label, period, claim } = job.plan(request, { now: new Date(), scheduledAt, timeZone });
  const holder = claim === null ? undefined : await runClaiming(ledger, claim);
  if (holder) await endLostRuns(ledger, temporal, [holder]);

  const run = await createRun(ledger, {
    isStarterUnproven: trigger?.proof === 'unproven',
    label: `${job.kind}-${label}`,
    workflowId: workflowId(),
    namespaceId: await temporal.namespaceId(),
    kind: request.kind,
    period,
    claim,
    startedBy,
    approvalsNeeded: job.needsApproval ? approval.required : 0,
  });
  return {
    id: run.id,
    steps: settings.steps,
    approval: {
      approvalsNeeded: approval.required,
      barred: approval.allowOwnRun ? null : startedBy,
      remindEvery: approval.remindEvery,
      expireAfter: approval.expireAfter,
    },
  };
}

async function signerOf(request: RunRequest, settings: Settings): Promise<string> {
  const { person } = await whoSigned(
    settings,
    startStatement(workflowId(), request),
    request.signed,
  );
  if (person) return person.name;
  throw new Problem(
    "The start was refused: it is not signed with a key listed under people in the worker's settings (unknown key).",
    {
      next: onTerminal(
        onTerminal(
          'Start runs with `ssnv start`, and have ops add your public key.',
          'Ask ops to list you under people.',
        ),
        'Ask ops to list you under people.',
      ),
    },
  );
}
