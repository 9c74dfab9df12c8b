import { toEmployee } from '../../domain/employees/employee.ts';
import { isHold } from '../../domain/verification/case-causes.ts';
import type { Case, Comparison, NameAndBirthDate } from '../../domain/verification/cases.ts';
import { editName } from '../../domain/verification/names/name-edits.ts';
import { fullName, shownNames } from '../../domain/verification/records.ts';
import { withSource } from '../../store/source/payroll-source.ts';
import { openHistory } from '../../store/verification/history.ts';
import type { ActionContext } from '../context.ts';
import { openOfficeKey } from '../office-settings.ts';

/** A case is still worth showing while payroll is locked or down. */
const PATIENCE_MS = 10_000;

export async function comparisonFor(context: ActionContext, each: Case): Promise<Comparison> {
  const [sent, stored] = await Promise.all([asSent(context, each), asStored(context, each)]);
  return { sent, stored };
}

async function asSent(
  context: ActionContext,
  { employeeId, outcome }: Case,
): Promise<NameAndBirthDate | null> {
  if (isHold(outcome) || context.lacks['data-key']) return null;
  const { chunkKey } = await openOfficeKey(context);
  const lastAnswered = await openHistory(context.ledger, chunkKey, { answeredOnly: true });
  const [sending] = await lastAnswered([employeeId]);
  if (!sending) return null;
  const { last, first, middle, birthDate } = sending.sent;
  const name = fullName({
    last: editName('last', last).sent,
    first: editName('first', first).sent,
    middle: editName('middle', middle).sent,
  });
  return { name, birthDate: birthDate || null };
}

async function asStored(
  { settings, lacks }: ActionContext,
  { employeeId }: Case,
): Promise<Comparison['stored']> {
  if (lacks.source) return 'not-readable';
  const rows = await withSource(
    settings,
    (source) => source.find([employeeId]),
    AbortSignal.timeout(PATIENCE_MS),
  ).catch(() => undefined);
  const row = rows?.get(employeeId);
  if (!row) return rows ? 'not-found' : 'not-readable';
  const employee = toEmployee(row);
  return { name: fullName(shownNames(employee)), birthDate: employee.birthDate || null };
}
