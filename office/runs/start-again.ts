import { jobOf } from '../../domain/jobs.ts';
import { whyNotApprovable } from '../../domain/runs/approvers.ts';
import type { FormValues } from '../../domain/runs/job.ts';
import type { Run } from '../../domain/runs/run.ts';
import { runClaiming } from '../../store/ledger/runs.ts';
import type { ActionContext } from '../context.ts';
import { staffOf } from './foresee.ts';

export type StartAgain =
  | { readonly replacedBy: Run }
  /** Why the caller should not be the one to start it, and who should. */
  | { readonly whyNot: string }
  | { readonly values: FormValues };

/** What to offer the caller for a run that was rejected, expired or cancelled. */
export async function howToStartAgain(context: ActionContext, run: Run): Promise<StartAgain> {
  const job = jobOf(run);
  const replacedBy = run.period !== null && (await runClaiming(context.ledger, run.period));
  if (replacedBy) return { replacedBy };
  const whyNot =
    job.needsApproval && whyNotApprovable(await staffOf(context), await context.caller.nameAs());
  return whyNot ? { whyNot } : { values: job.startedWith?.(run) ?? {} };
}
