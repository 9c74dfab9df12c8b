import { checkBlocks } from '../../../documents/integrity/check.ts';
import { findingsProblem } from '../../../domain/integrity.ts';
import { checkIntegrity } from '../../../office/integrity/check.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(session: Session, options: CommonOptions): Promise<Result> {
  const context = await session.context(options);
  const check = await checkIntegrity(context);
  return {
    json: check,
    text: checkBlocks(check, context.settings.timeZone),
    problem: findingsProblem(check),
  };
}
