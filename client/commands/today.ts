import { paragraph } from '../../documents/blocks.ts';
import { openItemBlocks, openItemJson } from '../../documents/open-items.ts';
import type { Role } from '../../domain/settings/people.ts';
import { openItemsFrom } from '../../office/open-items/for-command.ts';
import type { Session } from '../session.ts';
import { strictProblem } from '../strict.ts';
import type { CommonOptions, Result } from '../terminal/result.ts';

interface Options extends CommonOptions {
  readonly role?: Role;
  readonly strict?: boolean;
}

export async function run(session: Session, options: Options): Promise<Result> {
  const { items: all, timeZone } = await openItemsFrom(session, () => session.context(options));
  const items = all.filter(({ role }) => options.role === undefined || role === options.role);
  const allClear =
    all.length === 0
      ? 'Nothing needs doing.'
      : `Nothing needs the ${options.role}, but others have things to do: see \`ssnv today\`.`;
  return {
    json: items.map(openItemJson),
    text: items.length > 0 ? openItemBlocks(items, timeZone) : [paragraph(allClear)],
    problem: options.strict ? strictProblem(items) : undefined,
  };
}
