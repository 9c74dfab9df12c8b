import {
  AFTER_ALTERATION,
  FINDINGS_ALTERED,
  keptLists,
  keptSummary,
} from '../../../documents/w2/kept.ts';
import { Problem } from '../../../domain/problem.ts';
import { FINDINGS } from '../../../domain/w2/findings.ts';
import { employeesWithCases, latestW2Findings } from '../../../office/w2/findings.ts';
import type { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  options: CommonOptions & { readonly all?: boolean },
): Promise<Result> {
  const context = await session.context(options);
  const found = await latestW2Findings(context);
  if (found.state === 'altered') throw new Problem(FINDINGS_ALTERED, { next: AFTER_ALTERATION });
  const summary = keptSummary(found, context.settings.timeZone);
  if (found.state === 'never-checked') return { json: found, text: summary };

  const { state, latest } = found;
  const about = { state, at: latest.at, by: latest.by, caveat: latest.caveat ?? null };
  if (found.state === 'not-kept') return { json: about, text: summary };

  const { check, caveat = null } = found;
  const withCases = await employeesWithCases(context, check.findings);
  const findings = check.findings.map((finding) => ({
    ...finding,
    severity: FINDINGS[finding.code].severity,
    hasCase: withCases.has(finding.employeeId ?? ''),
  }));
  return {
    json: { ...about, caveat, ...check, findings },
    text: [...summary, ...keptLists(check, withCases, options.all ?? false)],
  };
}
