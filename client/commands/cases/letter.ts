import { paragraph, when } from '../../../documents/blocks.ts';
import { printingAdvice, unprintableAlerts } from '../../../documents/employees/printing-advice.ts';
import { unprintableIn } from '../../../documents/employees/unprintable.ts';
import { TRANSLATION_WARNING } from '../../../documents/verification/cases.ts';
import { UsageProblem } from '../../../domain/problem.ts';
import type { Delivery } from '../../../domain/verification/cases.ts';
import { plural } from '../../../domain/words.ts';
import { bringCasesUpToDate } from '../../../office/verification/cases.ts';
import { prepareLetters } from '../../../office/verification/letters.ts';
import { choiceIn, filterIn, type CaseOptions } from '../../case-result.ts';
import { writePdf, type PrintOptions } from '../../pdf-file.ts';
import { Session } from '../../session.ts';
import type { Result } from '../../terminal/result.ts';

interface Options extends CaseOptions, PrintOptions {
  readonly all?: boolean;
  readonly new?: boolean;
  readonly spanish?: boolean;
  readonly delivery?: Delivery;
}

export async function run(
  session: Session,
  ids: readonly string[],
  options: Options,
): Promise<Result> {
  if (options.all && (ids.length > 0 || options.new))
    throw new UsageProblem('Whose letters?', {
      next: 'Give employee IDs, or --new, or --all, but only one of these.',
    });
  const context = await session.context(options);
  if (options.all) await bringCasesUpToDate(context);
  const choice = options.all
    ? filterIn(options)
    : await choiceIn(context, ids, options.new ? { ...options, stage: 'new' } : options);
  const letters = await prepareLetters(context, {
    ...choice,
    language: options.spanish ? 'es' : 'en',
    delivery: options.delivery,
  });
  const path = await writePdf(letters, options);

  const { documents, skipped } = letters;
  const notes = skipped.map((each) => `No letter for ${each.employeeId}: ${each.reason}.`);
  const unprintable = unprintableIn(documents);
  if (options.json) session.terminal.tell(unprintableAlerts(unprintable));
  return {
    json: { path, employees: documents.map((each) => each.employeeId), skipped, unprintable },
    text: [
      paragraph([`Wrote ${plural(documents.length, 'letter')} to ${path}`, ...notes].join('\n')),
      ...when(options.spanish, TRANSLATION_WARNING),
      ...printingAdvice(documents),
    ],
  };
}
