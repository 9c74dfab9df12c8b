import { decide, type DecideOptions } from '../decide.ts';
import { typedText } from '../prompts.ts';
import type { Result } from '../result.ts';
import type { Session } from '../session.ts';

export function run(
  session: Session,
  runId: string,
  options: DecideOptions & { readonly reason: string },
): Promise<Result> {
  return decide(
    session,
    runId,
    { verdict: 'reject', reason: typedText('reason', options.reason) },
    options,
  );
}
