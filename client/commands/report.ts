import { caseJson } from '../../documents/verification/case-json.ts';
import { readinessReport } from '../../documents/verification/readiness.ts';
import { OLDEST_CASES } from '../../domain/verification/readiness.ts';
import { checkReadiness } from '../../office/verification/readiness.ts';
import { formatOf, reportText, type ReportOptions } from '../out-file.ts';
import { Session } from '../session.ts';
import type { Result } from '../terminal/result.ts';

export async function run(session: Session, options: Omit<ReportOptions, 'all'>): Promise<Result> {
  if (options.out) formatOf(options.out);
  const readiness = await checkReadiness(await session.context(options));
  const { cases, ...totals } = readiness;
  return {
    json: {
      ...totals,
      openCases: cases.length,
      oldestCases: cases.slice(0, OLDEST_CASES).map(caseJson),
    },
    text: await reportText(readinessReport(readiness), 'the report', options),
  };
}
