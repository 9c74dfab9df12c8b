import { paragraph } from '../../../documents/blocks.ts';
import { caseJson } from '../../../documents/verification/case-json.ts';
import { worklist } from '../../../documents/verification/case-lists.ts';
import { NO_GROUND_FOR_ACTION } from '../../../domain/verification/results/outcomes.ts';
import { plural } from '../../../domain/words.ts';
import { bringCasesUpToDate, findCases } from '../../../office/verification/cases.ts';
import { filterIn, type CaseOptions } from '../../case-result.ts';
import { formatOf, reportText, type ReportOptions } from '../../out-file.ts';
import { Session } from '../../session.ts';
import type { Result } from '../../terminal/result.ts';

export async function run(session: Session, options: CaseOptions & ReportOptions): Promise<Result> {
  const context = await session.context(options);
  if (options.out) formatOf(options.out);
  await bringCasesUpToDate(context);
  const filter = filterIn(options);
  const cases = await findCases(context, filter, options.all);
  if (options.json && cases.length > 0) session.terminal.tell([paragraph(NO_GROUND_FOR_ACTION)]);
  const report = worklist(cases, context.settings, new Date(), filter, options.all);
  return {
    json: cases.map(caseJson),
    text: await reportText(report, plural(cases.length, 'case'), options),
  };
}
