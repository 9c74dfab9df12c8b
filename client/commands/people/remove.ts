import { paragraph } from '../../../documents/blocks.ts';
import { removePerson } from '../../../office/people/roster.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(session: Session, name: string, options: CommonOptions): Promise<Result> {
  const context = await session.context(options);
  const person = await removePerson(context, name);
  return {
    json: person,
    text: [
      paragraph(
        `${name} is removed. Their sessions and mail have ended, and so has any approval of theirs on a run that still waits.`,
      ),
    ],
  };
}
