import anyAscii from 'any-ascii';
import { isSameSsn, type EmployeeRow } from '../../domain/employees/employee.ts';
import { readSsn } from '../../domain/employees/ssn.ts';
import { Problem, UsageProblem } from '../../domain/problem.ts';
import { say } from '../../domain/wording.ts';
import type { ActionContext } from '../context.ts';
import { withOfficeSource } from '../office-settings.ts';

export const SSN_IS_NO_ARGUMENT = new UsageProblem(
  "An SSN must not be given as an argument, where the shell's history and other users can see it.",
  {
    next: say`Run \`${{ do: 'find-employee', by: 'ssn' }}\`, and type it at the prompt.`,
  },
);

export async function employeeById(context: ActionContext, id: string): Promise<EmployeeRow> {
  return onlyOne(id, await searchPayroll(context, (row) => row.employee_id === id));
}

/**
 * Takes the rows that have this ID, and returns the only one. It throws if there are none or
 * several.
 */
export function onlyOne(id: string, [only, another]: readonly EmployeeRow[]): EmployeeRow {
  if (only && !another) return only;
  throw new Problem(
    `The payroll source has ${only ? 'more than one' : 'no'} employee with the ID "${id}".`,
    {
      next: only
        ? 'Correct the duplicate in payroll.'
        : say`Find them by name with: ${{ do: 'find-employee', by: 'name' }}`,
    },
  );
}

/**
 * Finds the employee with exactly this ID. If there is none, it finds those for whom each word of
 * the query begins one of their names, ignoring accents.
 */
export async function employeesByIdOrName(
  context: ActionContext,
  query: string,
): Promise<EmployeeRow[]> {
  if (/\d{3}[- ]\d{2}[- ]\d{4}/.test(query)) throw SSN_IS_NO_ARGUMENT;
  const wanted = /\d/.test(query)
    ? []
    : query
        .split(/[\s,]+/)
        .map(folded)
        .filter(Boolean);
  const hasName = ({ first_name = '', middle_name = '', last_name = '' }: EmployeeRow): boolean => {
    const names = [first_name, middle_name, last_name]
      .flatMap((name) => [name, ...name.split(/[\s-]+/)])
      .map(folded);
    return wanted.every((word) => names.some((name) => name.startsWith(word)));
  };
  const found = await searchPayroll(
    context,
    (row) => row.employee_id === query || (wanted.length > 0 && hasName(row)),
  );
  const byId = found.filter((row) => row.employee_id === query);
  return byId.length > 0 ? byId : found;
}

export function employeesBySsn(context: ActionContext, typed: string): Promise<EmployeeRow[]> {
  const ssn = readSsn(typed.trim());
  if (!ssn.usable)
    throw new Problem(`What was typed is ${ssn.detail}.`, {
      next: 'Type all nine digits, with or without dashes.',
    });
  return searchPayroll(context, (row) => isSameSsn(row.ssn ?? '', ssn.digits));
}

export function searchPayroll(
  context: ActionContext,
  test: (row: EmployeeRow) => boolean,
): Promise<EmployeeRow[]> {
  return withOfficeSource(context, (source) => source.search(test));
}

function folded(name: string): string {
  return anyAscii(name)
    .toLowerCase()
    .replace(/[^a-z]/g, '');
}
