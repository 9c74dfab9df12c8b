import { checkBlocks } from '../../../documents/record/check.ts';
import { findingsProblem } from '../../../domain/record.ts';
import { checkRecord } from '../../../office/record/check.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(session: Session, options: CommonOptions): Promise<Result> {
  const office = await session.office(options);
  const check = await checkRecord(office);
  return {
    json: check,
    text: checkBlocks(check, office.settings.timeZone),
    problem: findingsProblem(check),
  };
}
