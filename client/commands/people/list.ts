import { peopleBlocks } from '../../../documents/people.ts';
import { listPeople } from '../../../office/people/roster.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(session: Session, options: CommonOptions): Promise<Result> {
  const context = await session.context(options);
  const people = await listPeople(context);
  return { json: people, text: peopleBlocks(people) };
}
