import { historyBlocks } from '../../../documents/employees/personnel.ts';
import { employeeHistory } from '../../../office/employees/history.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  employeeId: string,
  options: CommonOptions,
): Promise<Result> {
  const context = await session.context(options);
  const events = await employeeHistory(context, employeeId);
  return { json: { employeeId, events }, text: historyBlocks(events, context.settings.timeZone) };
}
