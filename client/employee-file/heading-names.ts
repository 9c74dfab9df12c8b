import type { Column } from '../../domain/employee.ts';

/** `full_name` is recognised only in order to explain why it will not do. */
export type Field = Column | 'transaction_type' | 'entry_date' | 'full_name';

const EMPLOYEE = '(?:employees?|empl?|ee|staff|worker|associate|personnel|person)';
const NUMBER = '(?:number|num|nbr|no|nr)';
const NAME = '(?:names?|nm)';

/** For each field: the payroll system's data element number, and the headings that people use. */
const HEADINGS: Readonly<Record<Field, readonly [element: string | null, pattern: string]>> = {
  employee_id: [
    null,
    `e?id${NUMBER}?|(?:${EMPLOYEE}|payroll|file|badge)(?:id${NUMBER}?|${NUMBER}|code)`,
  ],
  ssn: [
    '0111',
    `(?:ssn|ssan|social|soc(?:ial)?sec(?:urity)?)${NUMBER}?(?:ssn)?|ss${NUMBER}|taxidssn|ssn(?:tin|itin)`,
  ],
  first_name: ['0250', `(?:first|given|fore)${NAME}?|f${NAME}|${NAME}first`],
  middle_name: [
    '0251',
    `(?:middle|mid)(?:${NAME}(?:or)?)?(?:initial|init)?|m(?:i|init|initial|${NAME})|${NAME}middle`,
  ],
  last_name: ['0252', `last${NAME}?|(?:l|sur|family)${NAME}|${NAME}last`],
  birth_date: ['0107', 'dob|dateofbirth(?:dob)?|b(?:irth)?(?:date|day|dt)|born|datebirth'],
  gender: ['0108', '(?:gender|sex)(?:code|mf)?|mf'],
  name_suffix: ['0106', `${NAME}?suffix`],
  hire_date: [
    '0113',
    '(?:(?:most)?recent|latest|last)?(?:re)?hire(?:date|dt|d)|dateofhire|datehired|doh',
  ],
  separation_date: [
    '0140',
    '(?:separation|sep|termination|term)(?:date|dt)|dateof(?:separation|termination)',
  ],
  address_1: ['0204', '(?:home|street|mailing)?addr(?:ess)?(?:line)?1?|street1?'],
  address_2: ['0205', '(?:home|street|mailing)?addr(?:ess)?(?:line)?2|street2'],
  city: ['0206', '(?:home)?city'],
  state: ['0207', '(?:home)?state'],
  zip: ['0208', '(?:home)?(?:zip|postal)(?:code)?'],
  foreign_address_code: ['0291', 'foreignaddress(?:code|indicator)'],
  foreign_country_code: ['1118', 'foreigncountry(?:code)?'],
  transaction_type: [null, '(?:transaction|trans?|txn)(?:type|code)'],
  entry_date: [null, '(?:entry|transaction)date'],
  full_name: ['0105', `(?:full)?${NAME}`],
};

const MATCHERS = Object.entries(HEADINGS).map(([field, [element, pattern]]) => ({
  field: field as Field,
  element,
  pattern: new RegExp(`^${EMPLOYEE}?(?:legal)?(?:${pattern})$`),
}));

export function plainHeading(heading: string): string {
  return heading
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('#', 'number')
    .replace(/[^\p{L}\d]/gu, '');
}

export function fieldNamedBy(heading: string): Field | undefined {
  const plain = plainHeading(heading);
  // A spreadsheet drops the leading zero of a bare 0111.
  const element = /^(?:de|edb)?(\d{3,4})(?!\d)/.exec(plain)?.[1]?.padStart(4, '0');
  if (element && /^(?:de|edb|0|\d+$)/.test(plain))
    return MATCHERS.find((matcher) => matcher.element === element)?.field;

  // A hint at the format is no part of the name, but "(Spouse)" or "(last 4)" is.
  const withoutHint = plainHeading(
    heading.replace(/\((?:[mdy/.\-x# ]+|m\/f|required|optional|legal|no dashes)\)/gi, ''),
  );
  return MATCHERS.find(({ pattern }) => pattern.test(plain) || pattern.test(withoutHint))?.field;
}
