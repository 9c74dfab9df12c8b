import { paragraph } from '../../../documents/blocks.ts';
import { checkBlocks } from '../../../documents/record/check.ts';
import { findingsProblem, type RecordCheck } from '../../../domain/record.ts';
import { acceptFindings } from '../../../office/record/check.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  options: CommonOptions & { readonly reason: string; readonly yes?: boolean },
): Promise<Result> {
  const ask = (check: RecordCheck): Promise<void> =>
    session.terminal.requireConsent(
      checkBlocks(check, session.settings.timeZone),
      'Seal the ledger as it now stands?',
    );
  const check = await acceptFindings(
    await session.office(options),
    options.reason,
    options.yes ? undefined : ask,
  );
  return {
    json: check,
    text: [
      paragraph('The findings are in the audit trail, and the ledger is sealed as it stands.'),
      ...checkBlocks(check, session.settings.timeZone),
    ],
    problem: findingsProblem(check),
  };
}
