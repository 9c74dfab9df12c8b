import type { ColumnDeclaration, ColumnGroup } from '../file-declaration.ts';
import { isUnitedStates } from '../shared-columns.ts';
import { readGender, type Column } from './employee.ts';

const EMPLOYEE = '(?:employees?|empl?|ee|staff|worker|associate|personnel|person)';
// UKG begins each heading with the name of its table.
const UKG_TABLE = 'ee[cp]';
const NUMBER = '(?:number|num|nbr|no|nr)';
const NAME = '(?:names?|nm)';

/** The patterns, each of which may follow "Employee" or "Legal". */
export function ofEmployee(...patterns: string[]): string[] {
  return patterns.map((pattern) => `(?:${EMPLOYEE}|${UKG_TABLE})?(?:legal)?(?:${pattern})`);
}

function ofName(pattern: string): string[] {
  return ofEmployee(`legalname(?:${pattern})`, pattern);
}

const ADDRESS: ColumnGroup = {
  name: 'address',
  lead: 'address_1',
  essential: ['address_1', 'city', 'state', 'zip'],
  kinds: ['home', 'primary', 'mail', 'permanent'],
  unwantedKinds: ['work', 'business', 'office'],
};

const ADDRESS_KIND = '(?:primary(?:home)?|home|mail(?:ing)?|permanent)';
const STREET = '(?:(?:street)?addr(?:ess)?(?:line)?|street)';

/** A part of an address, as in "City", "Home City" and "Primary Address: City". */
function ofAddress(...patterns: string[]): string[] {
  return ofEmployee(...patterns.map((part) => `${ADDRESS_KIND}?(?:address)?(?:${part})`));
}

/** One whole address, for any file that has one. */
export const ADDRESS_COLUMNS = {
  address_1: {
    kind: 'text',
    group: ADDRESS,
    element: '0204',
    headings: [
      ...ofAddress(`${STREET}1?`, 'line1'),
      // A work address is recognized too, so that its city is not mistaken for the employee's.
      `(?:${ADDRESS.unwantedKinds.join('|')})(?:address)?${STREET}1?`,
    ],
  },
  address_2: {
    kind: 'text',
    group: ADDRESS,
    element: '0205',
    headings: ofAddress(`${STREET}2`, 'line2'),
  },
  city: {
    kind: 'text',
    group: ADDRESS,
    element: '0206',
    headings: ofAddress('city', 'city(?:municipality|town)'),
  },
  state: {
    kind: 'text',
    group: ADDRESS,
    element: '0207',
    headings: ofAddress('state', 'state(?:province|territory)?(?:code)?'),
  },
  zip: {
    kind: 'zip',
    group: ADDRESS,
    element: '0208',
    headings: ofAddress('(?:zip|postal)(?:code)?', 'zip(?:code)?postal(?:code)?'),
  },
  address_country: {
    kind: 'text',
    group: ADDRESS,
    headings: ofAddress('country(?:code)?', 'country(?:name|region)'),
  },
} as const satisfies Record<string, ColumnDeclaration>;

const { address_country, ...DOMESTIC_ADDRESS } = ADDRESS_COLUMNS;

export const FULL_NAME = { element: '0105', headings: ofEmployee(`(?:full|payroll)?${NAME}`) };

/** The headings that exports use for an employee's fields. Any file declaration may reuse them. */
export const EMPLOYEE_COLUMNS = {
  employee_id: {
    kind: 'id',
    headings: ofEmployee(
      `e?id${NUMBER}?|(?:${EMPLOYEE}|payroll|file|badge)(?:id${NUMBER}?|${NUMBER}|code)`,
    ),
  },
  ssn: {
    kind: 'ssn',
    secret: true,
    element: '0111',
    headings: ofEmployee(
      `(?:ssn|ssan|social|soc(?:ial)?sec(?:urity)?)${NUMBER}?(?:ssn)?|ss${NUMBER}|taxidssn|ssn(?:tin|itin)`,
      `national(?:id|identifier)${NUMBER}?(?:ssn)?`,
    ),
  },
  first_name: {
    kind: 'name',
    element: '0250',
    headings: ofName(`(?:first|given|fore)${NAME}?|f${NAME}|${NAME}first(?:name)?`),
  },
  middle_name: {
    // The kind is not `name`, because in this column NULL means that there is no middle name.
    kind: 'text',
    element: '0251',
    headings: ofName(
      `(?:middle|mid)(?:${NAME}(?:or)?)?(?:initial|init)?|m(?:i|init|initial|${NAME})|${NAME}(?:middle(?:name|initial)?|mi)`,
    ),
  },
  last_name: {
    kind: 'name',
    element: '0252',
    headings: ofName(`last${NAME}?|(?:l|sur|family)${NAME}|${NAME}last(?:name)?`),
  },
  birth_date: {
    kind: 'past-date',
    element: '0107',
    headings: ofEmployee('dob|dateofbirth(?:dob)?|b(?:irth)?(?:date|day|dt)|born|datebirth'),
  },
  gender: {
    kind: 'text',
    tidy: readGender,
    element: '0108',
    headings: ofEmployee(
      '(?:gender|sex)(?:code|mf)?|mf',
      'genderforinsurancecoverage',
      'genderselfid',
    ),
  },
  name_suffix: {
    kind: 'text',
    element: '0106',
    headings: ofEmployee(`${NAME}?suffix`, `${NAME}?(?:generation(?:al)?|social)?suffix(?:code)?`),
  },
  hire_date: {
    kind: 'date',
    element: '0113',
    headings: ofEmployee(
      '(?:hire(?:or)?re|(?:(?:most)?recent|latest|last)(?:re)?)hire(?:date|dt|d)',
      '(?:re)?hire(?:date|dt|d)|dateofhire|datehired|doh',
      'dateoflasthire',
    ),
  },
  separation_date: {
    kind: 'date',
    endOf: 'hire_date',
    element: '0140',
    headings: ofEmployee(
      '(?:separation|sep|termination|term)(?:date|dt)|dateof(?:separation|termination)',
      'date(?:terminated|separated|left|ofleaving)|(?:leaving|exit|employmentend|terminated)date',
      'lastday(?:worked|ofwork|ofemployment)',
    ),
  },
  ...DOMESTIC_ADDRESS,
  foreign_address_code: {
    kind: 'text',
    element: '0291',
    headings: ofEmployee('foreignaddress(?:code|indicator)'),
  },
  foreign_country_code: {
    ...address_country,
    tidy: (country: string): string => (isUnitedStates(country) ? '' : country),
    element: '1118',
    headings: [...ofEmployee('foreigncountry(?:code)?'), ...address_country.headings],
  },
  department: {
    kind: 'text',
    isIncidental: true,
    // A name says more than a code does.
    headings: ofEmployee(
      ...['(?:name|desc(?:ription)?)', '', `(?:code|id|${NUMBER})`].map(
        (ending) => `(?:home|primary)?(?:department|dept)${ending}`,
      ),
    ),
  },
} as const satisfies Record<Column, ColumnDeclaration>;
