import type { EmployeeDocument } from '../../documents/employees/employee-document.ts';
import { personnelReport } from '../../documents/employees/personnel.ts';
import { planSummary } from '../../documents/employees/plan-summary.ts';
import { summaryOfHire } from '../../documents/employees/summary-of-hire.ts';
import { type EmployeeRow, toEmployee } from '../../domain/employees/employee.ts';
import {
  CATEGORIES,
  categoryOf,
  type PlanInForce,
  plansInForce,
} from '../../domain/employees/enrollments.ts';
import { idRevealsSsn, withoutLeadingZeros } from '../../domain/employees/id.ts';
import { SUMMARY_INPUTS } from '../../domain/employees/inputs.ts';
import { printedEvent } from '../../domain/employees/summary-kinds.ts';
import { Problem, UsageProblem } from '../../domain/problem.ts';
import { fullName, shownNames } from '../../domain/verification/records.ts';
import { mention, say } from '../../domain/wording.ts';
import type { FileOptions } from '../../store/reader/data-file.ts';
import { type ActionContext, todayIn } from '../context.ts';
import type { RequestFor } from '../request.ts';
import { byEmployee, readEnrollments, type UnknownEnrollment } from './enrollments.ts';
import { onlyOne, searchPayroll } from './find.ts';
import { historiesOf } from './history.ts';
import { withStandings } from './look-up.ts';
import { type Printout, printoutOf } from './print.ts';

export type SummaryRequest = Omit<RequestFor<typeof SUMMARY_INPUTS>, 'employee'> & FileOptions;

export interface Summaries extends Printout {
  readonly unknown: readonly UnknownEnrollment[];
}

export async function prepareSummaries(
  context: ActionContext,
  ids: readonly string[],
  request: SummaryRequest,
): Promise<Summaries> {
  const { kind = 'hire', all = false } = request;
  checkRequest(ids, { ...request, kind });
  await context.caller.nameAs('clerk');
  const rows = request.enrollments
    ? await readEnrollments(context, request.enrollments, request)
    : [];
  const wanted = new Set(
    [...ids, ...rows.map(({ values }) => values.employee_id)].map(withoutLeadingZeros),
  );
  const everyone = all && !request.enrollments;
  const found = new Map<string, EmployeeRow[]>();
  for (const row of await searchPayroll(
    context,
    ({ employee_id: id }) => everyone || wanted.has(withoutLeadingZeros(id)),
  ))
    found.set(row.employee_id, [...(found.get(row.employee_id) ?? []), row]);

  const { enrollments, unknown } = byEmployee(rows, new Set(found.keys()));
  const today = todayIn(context);
  const plansOf = (id: string): PlanInForce[] =>
    plansInForce(
      (enrollments.get(id) ?? []).filter((row) => categoryOf(row) === kind),
      today,
    );
  const chosen = all
    ? [...found.keys()].filter((id) => everyone || plansOf(id).length > 0).toSorted()
    : [...new Set(ids)];
  const employees = chosen.map((id) => withSafeId(onlyOne(id, found.get(id) ?? [])));
  if (employees.length === 0)
    throw new Problem(
      everyone
        ? 'Payroll has no employees.'
        : `No employee in payroll has a plan of the category ${kind} in force today.`,
      { next: 'Check the export, and its employee IDs.' },
    );

  const { employer } = context.settings;
  const documents =
    kind === 'personnel'
      ? await personnelReports(context, employees, request.landscape ?? false)
      : employees.map((each) =>
          kind === 'hire'
            ? summaryOfHire(each, employer, today)
            : planSummary(kind, each, plansOf(each.employee_id), employer, today),
        );
  const name = `${kind === 'hire' ? 'summary' : kind}-${chosen.length === 1 ? chosen[0] : today}`;
  const event = printedEvent(kind);
  return { ...(await printoutOf(context, { name, event, documents })), unknown };
}

function checkRequest(
  ids: readonly string[],
  { kind, all = false, enrollments, landscape }: SummaryRequest,
): void {
  const needsExport = CATEGORIES.some((category) => category === kind);
  if (all === ids.length > 0)
    throw new UsageProblem('Say whom to print for.', {
      next: say`Give employee IDs or ${mention(SUMMARY_INPUTS.all)}, but not both.`,
      input: SUMMARY_INPUTS.employee,
    });
  if (needsExport !== (enrollments !== undefined))
    throw new UsageProblem(
      'The summaries of benefits and retirement, and only they, are made from an enrollment export.',
      {
        next: needsExport
          ? say`Give the export with ${mention(SUMMARY_INPUTS.enrollments)}.`
          : say`Choose one of those with ${mention(SUMMARY_INPUTS.kind)}.`,
      },
    );
  if (landscape && kind !== 'personnel')
    throw new UsageProblem('Only the personnel report prints in landscape.', {
      next: say`Leave out ${mention(SUMMARY_INPUTS.landscape)}.`,
    });
}

/**
 * Refuses an employee whose ID reveals their SSN, because the ID goes into the file's name and the
 * audit trail.
 */
function withSafeId(employee: EmployeeRow): EmployeeRow {
  if (!idRevealsSsn({ id: employee.employee_id, ssn: employee.ssn ?? '' })) return employee;
  throw new Problem(`The ID of ${fullName(shownNames(toEmployee(employee)))} is their SSN.`, {
    next: 'Give them another ID in payroll first.',
  });
}

async function personnelReports(
  context: ActionContext,
  employees: readonly EmployeeRow[],
  isLandscape: boolean,
): Promise<EmployeeDocument[]> {
  const histories = await historiesOf(
    context,
    employees.map(({ employee_id: id }) => id),
  );
  return (await withStandings(context, employees)).map((each) =>
    personnelReport(each, histories.get(each.employeeId) ?? [], context.settings, {
      today: todayIn(context),
      isLandscape,
    }),
  );
}
