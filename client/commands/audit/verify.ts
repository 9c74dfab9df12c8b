import { checkBlocks } from '../../../documents/integrity/check.ts';
import { findingsProblem } from '../../../domain/integrity.ts';
import { checkIntegrity } from '../../../office/integrity/check.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(session: Session, options: CommonOptions): Promise<Result> {
  const office = await session.office(options);
  const check = await checkIntegrity(office);
  return {
    json: check,
    text: checkBlocks(check, office.settings.timeZone),
    problem: findingsProblem(check),
  };
}
