import { ADDRESS_COLUMNS, EMPLOYEE_COLUMNS, ofEmployee } from '../employees/columns.ts';
import type { FileDeclaration } from '../file-declaration.ts';
import { CURRENCY, EIN } from '../shared-columns.ts';
import { WATCHED_COLUMNS } from './watched-columns.ts';

const { employee_id, first_name, middle_name, last_name, birth_date } = EMPLOYEE_COLUMNS;

const AMOUNT = '(?:amount|amt)?';
const TAX_NUMBER = '(?:tin|tax(?:payer)?(?:id|identification)?(?:number|no)|tax(?:payer)?id)';

export const PAYMENTS_FILE = {
  holds: 'payments',
  columns: {
    employee_id: {
      ...employee_id,
      required: true,
      headings: [...employee_id.headings, '(?:recipient|payee|student)(?:id|number|no)'],
    },
    first_name: { ...first_name, required: true },
    middle_name,
    last_name: { ...last_name, required: true },
    country: {
      kind: 'text',
      required: true,
      // Not the country of citizenship, which may be another.
      headings: [
        '(?:(?:tax)?residen(?:ce|cy)|tax|treaty)country(?:code)?|countryof(?:tax)?residen(?:ce|cy)',
        '(?:recipient)?country(?:code|name)?',
      ],
    },
    pay_date: {
      kind: 'date',
      required: true,
      headings: ['(?:pay|payment|check)(?:date|dt)|datepaid'],
    },
    income_code: { kind: 'id', required: true, headings: ['income(?:type)?(?:code|cd)'] },
    gross: { kind: 'money', required: true, headings: [`gross(?:income|pay)?${AMOUNT}`] },
    tax_rate: {
      kind: 'percent',
      required: true,
      headings: ['(?:federal|fed)?(?:tax|withholding)(?:rate|percent|pct)(?:percent)?'],
    },
    tax_withheld: {
      kind: 'money',
      required: true,
      headings: [
        `(?:federal|fed)?(?:income)?(?:tax)?(?:withheld|withholding)${AMOUNT}`,
        `fed(?:eral)?(?:income)?tax${AMOUNT}|fit(?:withheld)?`,
      ],
    },
    tin: {
      kind: 'ssn',
      secret: true,
      expected: true,
      headings: [
        ...ofEmployee(`(?:us)?(?:${TAX_NUMBER}|itin)|ssn(?:or)?i?tin|itin(?:or)?ssn`),
        ...EMPLOYEE_COLUMNS.ssn.headings,
      ],
    },
    foreign_tin: { kind: 'id', secret: true, headings: [`foreign${TAX_NUMBER}|ftin`] },
    birth_date,
    exemption_code: {
      kind: 'id',
      expected: true,
      headings: ['(?:ch(?:apter)?3)?exempt(?:ion)?(?:code|cd)?'],
    },
    allowance: { kind: 'money', headings: [`(?:withholding)?allowance${AMOUNT}`] },
    tax_repaid: {
      kind: 'money',
      headings: [`(?:overwithheld)?(?:tax)?re(?:paid|funded)${AMOUNT}`],
    },
    state_tax: {
      kind: 'money',
      headings: [`state(?:income)?(?:tax(?:withheld)?|withholding)${AMOUNT}|sit(?:withheld)?`],
    },
    tax_state: { kind: 'text', headings: ['(?:tax|work|withholding)state'] },
    currency: CURRENCY,
    ein: EIN,
    ...ADDRESS_COLUMNS,
  },
  watched: WATCHED_COLUMNS,
} as const satisfies FileDeclaration;
