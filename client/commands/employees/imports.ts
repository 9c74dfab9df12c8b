import { paragraph, when } from '../../../documents/blocks.ts';
import { importList } from '../../../documents/employees/undo.ts';
import { listImports } from '../../../office/employees/undo.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

const LISTED = 20;

export async function run(
  session: Session,
  options: CommonOptions & { readonly all?: boolean },
): Promise<Result> {
  const context = await session.context(options);
  const imports = await listImports(context, Number.MAX_SAFE_INTEGER);
  const listed = options.all ? imports : imports.slice(0, LISTED);
  return {
    json: imports,
    text: [
      ...importList(listed, context.settings.timeZone),
      ...when(listed.length < imports.length, paragraph('--all lists the earlier imports too.')),
    ],
  };
}
