import { oneTimeLink } from '../../../documents/people.ts';
import { signInLink } from '../../../office/people/links.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(session: Session, options: CommonOptions): Promise<Result> {
  const context = await session.context(options);
  const { name } = await context.caller.signerAs();
  const signIn = await signInLink(context, name);
  return {
    json: signIn,
    text: oneTimeLink(`This link signs in ${name} at the desk.`, signIn, context.settings.timeZone),
  };
}
