import { auditBlocks } from '../../../documents/audit-trail.ts';
import { evidenceReport } from '../../../documents/integrity/evidence.ts';
import { UsageProblem } from '../../../domain/problem.ts';
import { findingsProblem } from '../../../domain/integrity.ts';
import { gatherEvidence } from '../../../office/integrity/evidence.ts';
import { faultInTrail, readAuditTrail } from '../../../office/runs/audit-trail.ts';
import { formatOf, reportText, type ReportOptions } from '../../out-file.ts';
import { Session } from '../../session.ts';
import type { Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  runId: string | undefined,
  options: Omit<ReportOptions, 'all'>,
): Promise<Result> {
  if (options.out && runId === undefined)
    throw new UsageProblem('Evidence is for one run.', {
      next: 'Name it, as in: ssnv audit monthly-2026-11 --out evidence.html',
    });
  const context = await session.context(options);
  if (options.out && runId) {
    formatOf(options.out);
    const evidence = await gatherEvidence(context, runId);
    return {
      json: evidence.trail,
      text: await reportText(
        evidenceReport(evidence, context.settings),
        `the evidence for ${runId}`,
        options,
      ),
      problem: findingsProblem(evidence.check),
    };
  }
  const entries = await readAuditTrail(context, runId);
  return {
    json: entries,
    text: auditBlocks(entries, context.settings.timeZone),
    problem: await faultInTrail(context),
  };
}
