import { paragraph } from '../../../documents/blocks.ts';
import { checkBlocks } from '../../../documents/integrity/check.ts';
import { findingsProblem, type IntegrityCheck } from '../../../domain/integrity.ts';
import { acceptFindings } from '../../../office/integrity/check.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  options: CommonOptions & { readonly reason: string; readonly yes?: boolean },
): Promise<Result> {
  const ask = (check: IntegrityCheck): Promise<void> =>
    session.terminal.requireConsent(
      checkBlocks(check, session.settings.timeZone),
      'Seal the ledger as it now stands?',
    );
  const check = await acceptFindings(
    await session.context(options),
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
