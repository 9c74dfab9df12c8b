import type { Evidence } from '../../documents/integrity/evidence.ts';
import { isSignedBy, signatureParts } from '../../domain/runs/signature-parts.ts';
import { bytesOf, decisionStatement } from '../../domain/runs/signatures.ts';
import { auditTrail } from '../../store/ledger/audit.ts';
import { acceptedDecisions } from '../../store/ledger/decisions.ts';
import { filesOf } from '../../store/ledger/files.ts';
import { endCaveat, startCaveat } from '../../store/ledger/run-caveats.ts';
import type { ActionContext } from '../context.ts';
import { runToShow } from '../runs/current-run.ts';
import { checkIntegrity } from './check.ts';

export async function gatherEvidence(context: ActionContext, runId: string): Promise<Evidence> {
  const { ledger } = context;
  const run = await runToShow(context, runId);
  const decisions = (await acceptedDecisions(ledger, runId)).map(async (decision) => {
    const statement = decisionStatement(run.workflowId, decision);
    return {
      ...decision,
      statement: bytesOf(statement).toString(),
      holds: await isSignedBy(statement, decision),
      parts: await signatureParts(statement, decision),
    };
  });
  return {
    run,
    startCaveat: await startCaveat(ledger, run),
    endCaveat: await endCaveat(ledger, run),
    decisions: await Promise.all(decisions),
    files: await filesOf(ledger, runId),
    trail: await auditTrail(ledger, runId),
    check: await checkIntegrity(context),
  };
}
