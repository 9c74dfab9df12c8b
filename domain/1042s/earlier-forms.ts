import { isDeepStrictEqual } from 'node:util';
import { isSameName } from '../employees/employee.ts';
import type { Form } from './form.ts';
import type { Treatment } from './payment.ts';

/** What is kept for good of a form that was written. */
export interface WrittenForm extends Treatment {
  readonly employeeId: string;
  readonly formId: string;
}

/** A written form that its recipient's rows no longer make. */
export interface OutdatedForm extends WrittenForm {
  /** Empty if no payment has its codes any longer. */
  readonly differs: readonly string[];
}

export function asWritten({
  employeeId,
  formId,
  incomeCode,
  exemptionCode,
  rate,
}: WrittenForm): WrittenForm {
  return { employeeId, formId, incomeCode, exemptionCode, rate };
}

export function isWhole(form: Form | WrittenForm): form is Form {
  return 'person' in form;
}

/** Not the address: someone who has moved since needs no amendment. */
export function differences(before: Form, now: Omit<Form, 'formId' | 'address'>): string[] {
  const was = before.person;
  const is = now.person;
  const agreement = {
    'gross income': before.gross === now.gross,
    allowance: before.allowance === now.allowance,
    'federal tax': before.withheld === now.withheld && before.repaid === now.repaid,
    'state tax': isDeepStrictEqual(before.stateTaxes, now.stateTaxes),
    name: (['first', 'middle', 'last'] as const).every((part) => isSameName(was[part], is[part])),
    TIN: was.tin === is.tin && was.foreignTin === is.foreignTin,
    country: was.country === is.country,
  };
  return Object.entries(agreement).flatMap(([subject, agrees]) => (agrees ? [] : subject));
}
