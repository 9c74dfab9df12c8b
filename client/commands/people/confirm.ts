import { paragraph } from '../../../documents/blocks.ts';
import { peopleBlocks } from '../../../documents/people.ts';
import { Problem } from '../../../domain/problem.ts';
import type { ListedPerson } from '../../../domain/settings/published.ts';
import { confirmPeople } from '../../../office/people/confirm.ts';
import type { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

const WHAT_TO_CHECK = paragraph(
  'A restored list is as old as its backup. Look for anyone who has since left, changed roles, or lost a key or a passkey.',
);

const DECLINED = new Problem('Nothing was changed, and nobody can get in yet.', {
  next: 'Correct the list with `ssnv people remove`, `add` or `invite --replace`. Then confirm it.',
});

export async function run(
  session: Session,
  options: CommonOptions & { readonly yes?: boolean },
): Promise<Result> {
  const ask = (people: readonly ListedPerson[]): Promise<void> =>
    session.terminal.requireConsent(
      [...peopleBlocks(people), WHAT_TO_CHECK],
      'Should all of these people have this access today?',
      DECLINED,
    );
  const result = await confirmPeople(await session.context(options), options.yes ? undefined : ask);
  const verdict = result.confirmed
    ? 'The list is confirmed, and these people can get in again.'
    : 'No restore is waiting for this list to be confirmed.';
  const wasShown = result.confirmed && !options.yes;
  return {
    json: result,
    text: [...(wasShown ? [] : peopleBlocks(result.people)), paragraph(verdict)],
  };
}
