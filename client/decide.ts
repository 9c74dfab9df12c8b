import { paragraph } from '../documents/blocks.ts';
import { decisionStakes } from '../documents/runs/decision.ts';
import { Problem } from '../domain/problem.ts';
import { refusalProblem } from '../domain/runs/approval.ts';
import type { Run } from '../domain/runs/run.ts';
import { decide, type Choice } from '../office/runs/decide.ts';
import { runResult } from './run-result.ts';
import { Session } from './session.ts';
import type { Result, WaitOptions } from './terminal/result.ts';

export interface DecideOptions extends WaitOptions {
  readonly yes?: boolean;
  readonly digest?: string;
  readonly reason?: string;
}

export async function decisionResult(
  session: Session,
  runId: string,
  verdict: Choice['verdict'],
  options: DecideOptions,
): Promise<Result> {
  const context = await session.context(options);
  const ask = (run: Run, signer: string): Promise<void> =>
    session.terminal.requireConsent(
      decisionStakes(run),
      `${verdict === 'approve' ? 'Approve' : 'Reject'} ${run.id} as ${signer}?`,
      new Problem('No decision was sent.', {
        next: `The run keeps waiting. To look at it: ssnv review ${run.id}`,
      }),
    );
  const { run, signer, refusal } = await decide(context, runId, {
    ...options,
    verdict,
    confirm: options.yes ? undefined : ask,
  });

  const status = await runResult(session, context, run, refusal ? {} : options);
  const json = { ...status.json, decision: { accepted: refusal === null, refusal } };
  if (refusal) return { json, text: [], problem: refusalProblem(run, refusal) };
  const accepted = `The workflow accepted the ${verdict === 'approve' ? 'approval' : 'rejection'} by ${signer}.`;
  return { ...status, json, text: [paragraph(accepted), ...status.text] };
}
