import { longDate } from '../../../domain/calendar.ts';
import type { EmployeeRow } from '../../../domain/employees/employee.ts';
import type { Settings } from '../../../domain/settings/settings.ts';
import type { CaseCause } from '../../../domain/verification/case-causes.ts';
import { usableBirthDate } from '../../../domain/verification/records.ts';
import { lead, paragraph } from '../../blocks.ts';
import {
  addressLines,
  canBeMailed,
  displayName,
  LOCALES,
  printedSsn,
  type EmployeeDocument,
  type Language,
} from '../../employees/employee-document.ts';
import { ENGLISH } from './english.ts';
import { SPANISH } from './spanish.ts';

export interface Occasion {
  readonly employer: Settings['employer'];
  readonly language: Language;
  readonly today: string;
  readonly replyBy: string;
}

export function caseLetter(
  employee: EmployeeRow,
  cause: CaseCause,
  { employer, language, today, replyBy }: Occasion,
): EmployeeDocument {
  const words = language === 'es' ? SPANISH : ENGLISH;
  const contact =
    language === 'es' ? (employer.contactInSpanish ?? 'la oficina de nómina') : employer.contact;
  const [title, finding, request, ifCorrect] = words.causes[cause];
  const { first_name, middle_name, last_name, birth_date = '' } = employee;
  const birthDate = usableBirthDate(birth_date, today);
  const record = {
    first: first_name,
    middle: middle_name,
    last: last_name,
    ssn: printedSsn(employee),
    birthDate: birthDate && longDate(birthDate, LOCALES[language]),
  };
  const fields = Object.entries(words.fields).map(
    ([field, label]) => [label, record[field as keyof typeof record] || words.none] as const,
  );
  return {
    employeeId: employee.employee_id,
    employer,
    language,
    date: today,
    addressee: [displayName(employee), ...addressLines(employee)],
    lacksAddress: !canBeMailed(employee),
    title,
    blocks: [
      paragraph(words.greeting(displayName(employee))),
      paragraph(`${words.purpose} ${finding}`),
      paragraph(words.reassurance),
      lead(`${request} ${words.howToReply(contact, longDate(replyBy, LOCALES[language]))}`),
      paragraph(words.closing(employer.name)),
      { type: 'corrections', head: words.head, rows: fields },
      { type: 'choices', items: [words.corrected, ifCorrect] },
      { type: 'signature', labels: words.signature },
    ],
  };
}
