import { lead, paragraph } from '../../../documents/blocks.ts';
import { w2Report, w2Verdict } from '../../../documents/w2/report.ts';
import { Problem } from '../../../domain/problem.ts';
import { plural } from '../../../domain/words.ts';
import { checkW2FileOffline } from '../../../office/w2/offline.ts';
import { formatOf, type ReportOptions, reportText } from '../../out-file.ts';
import { Session } from '../../session.ts';
import type { Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  path: string,
  options: ReportOptions & { readonly offline?: boolean },
): Promise<Result> {
  if (options.out) formatOf(options.out);
  const context = options.offline ? undefined : await session.context(options);
  const check = context
    ? await (await import('../../../office/w2/check.ts')).checkW2File(context, path)
    : await checkW2FileOffline(path, session.terminal.progress);
  const text = await reportText(
    w2Report(check, context?.settings.employer.name),
    'the findings',
    options,
  );
  return {
    json: check,
    text: options.out ? [lead(w2Verdict(check)), ...check.notes.map(paragraph), ...text] : text,
    problem:
      check.errors > 0
        ? new Problem(`${path} has ${plural(check.errors, 'error')}.`, {
            next: 'Correct them in payroll, write the file again, and check it again.',
          })
        : undefined,
  };
}
