import { foundEmployees } from '../../../documents/employees/personnel.ts';
import { UsageProblem } from '../../../domain/problem.ts';
import { SSN_IS_NO_ARGUMENT } from '../../../office/employees/find.ts';
import { lookUp, lookUpBySsn } from '../../../office/employees/look-up.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

interface Options extends CommonOptions {
  readonly ssn?: boolean;
  readonly name?: string;
  readonly all?: boolean;
}

export async function run(
  session: Session,
  words: readonly string[],
  options: Options,
): Promise<Result> {
  const query = (options.name ?? words.join(' ')).trim();
  if (options.ssn && query !== '') throw SSN_IS_NO_ARGUMENT;
  if (!options.ssn && query === '')
    throw new UsageProblem('Whom to show?', {
      next: 'Give an employee ID or a name, or --ssn to type an SSN.',
    });

  const context = await session.context(options);
  const found = options.ssn
    ? await lookUpBySsn(context, await session.terminal.secret('SSN:'))
    : await lookUp(context, query);
  return { json: found, text: foundEmployees(found, options.all ?? false) };
}
