import { isDeepStrictEqual } from 'node:util';
import { isSameName } from '../employees/employee.ts';
import type { Form } from './form.ts';
import type { Treatment } from './payment.ts';

/** The details of a written form that are kept permanently. */
export interface WrittenForm extends Treatment {
  readonly employeeId: string;
  readonly formId: string;
}

/** A form that was written earlier, and that no longer agrees with the recipient's payments. */
export interface OutdatedForm extends WrittenForm {
  /** What has changed. Empty if the recipient no longer has any payment with this form's codes. */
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

/**
 * Names what differs between two versions of a form. The address is not compared, because a
 * recipient who has moved needs no amended form.
 */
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
