import { isMeantDate } from '../../domain/dates.ts';
import type { EmployeeRow } from '../../domain/employees/employee.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { facts, heading, paragraph, small, steps } from '../blocks.ts';
import {
  addressLines,
  dateOrNone,
  displayName,
  NONE,
  PLEASE_VERIFY,
  printedSsn,
  type EmployeeDocument,
} from './employee-document.ts';

export function summaryOfHire(
  employee: EmployeeRow,
  employer: Settings['employer'],
  today: string,
): EmployeeDocument {
  const { hire_date = '', separation_date = '' } = employee;
  const isRehire =
    isMeantDate(separation_date) && isMeantDate(hire_date) && separation_date < hire_date;
  return {
    employeeId: employee.employee_id,
    employer,
    language: 'en',
    date: today,
    title: `Summary of ${isRehire ? 'rehire' : 'hire'}`,
    footer: displayName(employee),
    blocks: [
      paragraph(`Dear ${displayName(employee)},`),
      paragraph(
        'This is what payroll has on record for you. Your wages will be reported under this name and number.',
      ),
      heading('You'),
      facts([
        ['Employee ID', employee.employee_id],
        ['First name', employee.first_name || NONE],
        ['Middle name', employee.middle_name || null],
        ['Last name', employee.last_name || NONE],
        ['Social Security number', printedSsn(employee) || NONE],
        ['Birth date', dateOrNone(employee.birth_date)],
      ]),
      heading('Your employment and address'),
      facts([
        [isRehire ? 'Rehired' : 'Hired', dateOrNone(hire_date)],
        [
          isRehire ? 'Earlier separation' : 'Separation',
          isMeantDate(separation_date) ? dateOrNone(separation_date) : null,
        ],
        ['Address', addressLines(employee).join(', ') || NONE],
      ]),
      heading('What we ask of you'),
      steps([
        `${PLEASE_VERIFY}, and that your name is spelled as on your Social Security card.`,
        `If anything is wrong or missing, tell ${employer.contact}. A mistake can keep your earnings from counting toward your Social Security benefits.`,
      ]),
      small('This summary is for your information, and guarantees no eligibility or amount.'),
    ],
  };
}
