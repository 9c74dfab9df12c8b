import { addCaseEvent } from '../../../store/ledger/cases.ts';
import { actorName } from '../../identity.ts';
import { typedText } from '../../prompts.ts';
import type { CommonOptions, Result } from '../../result.ts';
import type { Session } from '../../session.ts';
import { caseResult, openCase } from '../../views/cases.ts';

export async function run(
  session: Session,
  employeeId: string,
  words: readonly string[],
  options: CommonOptions,
): Promise<Result> {
  const detail = typedText('note', words.join(' '));
  await openCase(session, employeeId);
  await addCaseEvent(await session.ledger(), [employeeId], {
    actor: await actorName(session, options),
    event: 'note',
    detail,
  });
  return caseResult(session, employeeId, 'The note is recorded.');
}
