import { oneTimeLink } from '../../../documents/people.ts';
import { invitePerson } from '../../../office/people/links.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  name: string,
  options: CommonOptions & { readonly replace?: boolean },
): Promise<Result> {
  const context = await session.context(options);
  const invitation = await invitePerson(context, name, options.replace ?? false);
  return {
    json: invitation,
    text: oneTimeLink(
      `Give this link to ${name} alone: whoever opens it can enroll a passkey as ${name}.`,
      invitation,
      context.settings.timeZone,
    ),
  };
}
