import { resendRecorded, resendWarning } from '../../documents/verification/uploads.ts';
import type { DeliveredFile } from '../../domain/runs/delivered-file.ts';
import { unansweredInAll } from '../../domain/verification/uploads.ts';
import { resend, type ResendRequest } from '../../office/verification/resend.ts';
import { Session } from '../session.ts';
import type { CommonOptions, Result } from '../terminal/result.ts';

export async function run(
  session: Session,
  runId: string,
  options: CommonOptions & Omit<ResendRequest, 'confirm'> & { readonly yes?: boolean },
): Promise<Result> {
  const context = await session.context(options);
  const { terminal } = session;
  const ask = (given: readonly DeliveredFile[]): Promise<void> =>
    terminal.requireConsent(resendWarning(runId, given), 'Have the next run select them again?');
  const confirm = terminal.canAsk && !options.yes ? ask : undefined;
  const { files, removal } = await resend(context, runId, { ...options, confirm });
  return {
    json: { run: runId, parts: files.map(({ part }) => part), employees: unansweredInAll(files) },
    text: resendRecorded(runId, files, removal),
  };
}
