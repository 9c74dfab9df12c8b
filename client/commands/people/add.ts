import { personAdded } from '../../../documents/people.ts';
import type { Role } from '../../../domain/settings/people.ts';
import { addPerson } from '../../../office/people/roster.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  name: string,
  options: CommonOptions & {
    readonly role: readonly Role[];
    readonly email?: string;
    readonly key?: string;
  },
): Promise<Result> {
  const context = await session.context(options);
  const { person, isNew } = await addPerson(context, name, {
    roles: options.role,
    email: options.email,
    publicKey: options.key,
  });
  return { json: person, text: personAdded(person, isNew) };
}
