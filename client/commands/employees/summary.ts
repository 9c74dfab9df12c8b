import { paragraph } from '../../../documents/blocks.ts';
import {
  printingAdvice,
  unknownEnrollmentsAlert,
  unprintableAlerts,
} from '../../../documents/employees/printing-advice.ts';
import { unprintableIn } from '../../../documents/employees/unprintable.ts';
import { SUMMARY_KINDS } from '../../../domain/employees/summary-kinds.ts';
import { plural } from '../../../domain/words.ts';
import { prepareSummaries, type SummaryRequest } from '../../../office/employees/summaries.ts';
import { type PrintOptions, writePdf } from '../../pdf-file.ts';
import { Session } from '../../session.ts';
import type { Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  ids: readonly string[],
  options: PrintOptions & Omit<SummaryRequest, 'decimal'>,
): Promise<Result> {
  const context = await session.context(options);
  const summaries = await prepareSummaries(context, ids, options);
  const { documents, unknown } = summaries;
  const path = await writePdf(summaries, options);
  const { kind = 'hire' } = options;
  const employeeIds = documents.map(({ employeeId }) => employeeId);
  const unprintable = unprintableIn(documents);
  if (options.json)
    session.terminal.tell([...unknownEnrollmentsAlert(unknown), ...unprintableAlerts(unprintable)]);
  return {
    json: {
      employeeId: employeeIds.length === 1 ? employeeIds[0] : null,
      path,
      kind,
      employeeIds,
      unknown,
      unprintable,
    },
    text: [
      paragraph(
        `Wrote the ${SUMMARY_KINDS[kind]}${documents.length > 1 ? ` for ${plural(documents.length, 'employee')}` : ''} to ${path}`,
      ),
      ...unknownEnrollmentsAlert(unknown),
      ...printingAdvice(documents),
    ],
  };
}
