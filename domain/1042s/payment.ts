import { isCalendarDate, isMeantDate } from '../dates.ts';
import { idRevealsSsn } from '../employees/id.ts';
import { isSsnMissing, maskOf, readSsn } from '../employees/ssn.ts';
import type { ValuesOf } from '../file-declaration.ts';
import { maskNumbers } from '../secrecy.ts';
import { isUsDollars } from '../shared-columns.ts';
import type { Address } from './address.ts';
import { NO_EXEMPTION } from './codes.ts';
import type { PAYMENTS_FILE } from './columns.ts';
import { type CodeList, readCountry } from './countries.ts';
import { isCut } from './irs-text.ts';
import { readState } from './states.ts';

export type PaymentValues = ValuesOf<typeof PAYMENTS_FILE>;

type Refuse = (column: keyof PaymentValues, message: string) => void;

/** Marks a country that is not in the IRS's list. The export's own text follows the mark. */
export const UNKNOWN = '?';

/** A recipient's details. A field that the row lacks is an empty string. */
export interface Person {
  readonly first: string;
  readonly middle: string;
  readonly last: string;
  /** The country of residence, as the IRS's code. */
  readonly country: string;
  readonly tin: string;
  readonly foreignTin: string;
  readonly birthDate: string;
}

/** How a payment is taxed. A recipient gets one form for each distinct treatment. */
export interface Treatment {
  readonly incomeCode: string;
  readonly exemptionCode: string;
  /** In percent. */
  readonly rate: string;
}

export interface Amounts<Amount = string> {
  readonly gross: Amount;
  readonly allowance: Amount;
  readonly withheld: Amount;
  readonly repaid: Amount;
}

export interface Payment {
  readonly employeeId: string;
  readonly date: string;
  readonly person: Person;
  /** Its TIN had lost leading zeros. */
  readonly isTinPadded: boolean;
  readonly address: Address;
  readonly treatment: Treatment;
  readonly amounts: Amounts;
  readonly stateTax: string;
  readonly taxState: string;
}

/**
 * Masks numbers, and the whole of any word that holds one, because a foreign TIN typed into the
 * wrong cell may have letters too.
 */
export function masked(text: string): string {
  return maskNumbers(text).replace(/\S*•\S*/g, '•••');
}

export function shownRate(rate: string): string {
  return /^\d{0,2}(?:\.\d{1,4})?$/.test(rate) ? rate : masked(rate);
}

/** Returns a function that reads each row of one file. If it calls `refuse`, discard its result. */
export function paymentReader(
  codes: CodeList | undefined,
): (values: PaymentValues, refuse: Refuse) => Payment {
  const countries = new Map<string, string>([['', '']]);
  const countryOf = (text = ''): string => {
    if (!countries.has(text))
      countries.set(text, readCountry(text, codes) ?? UNKNOWN + masked(text));
    return countries.get(text) ?? '';
  };

  return (values, refuse) => {
    const { employee_id: employeeId, birth_date: birthDate = '', tax_state: state = '' } = values;
    const tin = tinIn(values.tin ?? '', refuse);
    const foreignTin = foreignTinIn(values.foreign_tin ?? '', refuse);
    const taxState = state && readState(state);
    for (const column of ['employee_id', 'gross'] as const)
      if (values[column] === '') refuse(column, 'is empty');
    if (
      idRevealsSsn({ id: employeeId, ssn: tin }) ||
      (foreignTin.length > 6 && employeeId.includes(foreignTin))
    )
      refuse('employee_id', 'holds a taxpayer number, which would show wherever the ID does');
    if (!isUsDollars(values.currency))
      refuse('currency', 'is not US dollars; convert the amounts, and export again');
    if (birthDate && !isCalendarDate(birthDate)) refuse('birth_date', 'is not a real date');
    if (taxState === undefined) refuse('tax_state', 'is not a US state');
    return {
      employeeId,
      date: values.pay_date,
      person: {
        first: values.first_name,
        middle: values.middle_name ?? '',
        last: values.last_name,
        country: countryOf(values.country),
        tin,
        foreignTin,
        birthDate: isMeantDate(birthDate) ? birthDate : '',
      },
      isTinPadded: tin !== '' && (values.tin ?? '').replace(/\D/g, '').length < 9,
      address: {
        line1: values.address_1 ?? '',
        line2: values.address_2 ?? '',
        city: values.city ?? '',
        state: values.state ?? '',
        zip: values.zip ?? '',
        country: countryOf(values.address_country),
      },
      treatment: {
        incomeCode: codeIn(values.income_code),
        exemptionCode: codeIn(values.exemption_code ?? '') || NO_EXEMPTION,
        rate: values.tax_rate,
      },
      amounts: {
        gross: values.gross || '0',
        allowance: values.allowance || '0',
        withheld: values.tax_withheld || '0',
        repaid: values.tax_repaid || '0',
      },
      stateTax: values.state_tax || '0',
      taxState: taxState ?? '',
    };
  };
}

/** 4, 04 and "04 - Treaty" are one code. */
function codeIn(text: string): string {
  return /^\d{1,2}(?=$|\W+[a-z])/i.exec(text)?.[0].padStart(2, '0') ?? masked(text);
}

function tinIn(text: string, refuse: Refuse): string {
  if (/^(?!0{5}|9{5})\d{9}$/.test(text)) return text;
  const ssn = readSsn(text);
  if (ssn.usable) return ssn.digits;
  if (maskOf(text)) refuse('tin', 'is masked; export the whole number');
  else if (!isSsnMissing(text) && text !== '999999999')
    refuse('tin', 'is not nine digits; leave it empty if there is none');
  return '';
}

function foreignTinIn(text: string, refuse: Refuse): string {
  if (/[x*•]{4}/i.test(text)) refuse('foreign_tin', 'is masked; export the whole number');
  else if (text && isCut('foreignTin', text)) refuse('foreign_tin', 'has more than 50 characters');
  return /[1-9]/.test(text) ? text : '';
}
