// The rules for how one record is filled in. No detail quotes a record, which may hold a taxpayer number.
import type { Field, ValuesOf } from '../layout.ts';
import { capitalized } from '../words.ts';
import { AGENT_FOR_CLIENT, employerLayout, submitterLayout, wageLayout } from './layouts.ts';
import {
  type Amounts,
  centsAt,
  MAIN_AMOUNTS,
  type MoneyField,
  type MoneyRecord,
  positionsAt,
} from './money-fields.ts';
import type { Remarks } from './w2.ts';

type Employee = ValuesOf<typeof wageLayout.fields>;

/** The prefixes that no EIN has, from section 4.2. The prefix 00 is handled separately. */
const NO_EIN_PREFIX = /^(?:07|08|09|17|18|19|28|29|49|69|70|78|79|89)/;
const NO_EIN = '000000000';
const FIRST_YEAR_OF_OCCUPATIONS = 2026;
const MAIN_FIELDS = new Set<MoneyField>(Object.values(MAIN_AMOUNTS));

export function checkSubmitter(record: string, remarks: Remarks): void {
  const ein = submitterLayout.readField(record, 'ein');
  // A self-employed submitter has no EIN, and reports zeros.
  if (!/^00\d{7}$/.test(ein)) checkEin("The submitter's EIN", ein, remarks);
  checkUpperCase(without(submitterLayout.fields.email, record), remarks);
}

export function checkEmployer(record: string, remarks: Remarks): void {
  const { agent, ein, clientEin, otherEin, name, signaturePin } = employerLayout.read(record);
  checkEin(agent === '' ? "The employer's EIN" : "The agent's EIN", ein, remarks);
  if (agent === AGENT_FOR_CLIENT) checkEin("The client's EIN", clientEin, remarks);
  if (otherEin !== '' && otherEin !== NO_EIN) checkEin('The other EIN', otherEin, remarks);
  if (name === '') remarks.find('required-missing', 'The employer has no name');
  if (signaturePin !== '' && !isSignaturePin(signaturePin))
    remarks.find('format-differs', 'The signature PIN is mistyped, or not in the form S-XXXXXX-Y');
  checkUpperCase(without(employerLayout.fields.email, record), remarks);
}

export function checkNames({ first, last }: Employee, remarks: Remarks): void {
  if (first === '' && last === '') remarks.find('required-missing', 'No first or last name');
  else if (first === '') remarks.find('required-missing', 'No first name');
  else if (last === '') remarks.find('required-missing', 'No last name');
}

export function checkOccupations(
  { occupation, secondOccupation }: Employee,
  hasCashTips: boolean,
  year: number,
  remarks: Remarks,
): void {
  const codes = [occupation, secondOccupation].filter((code) => code !== '');
  if (year < FIRST_YEAR_OF_OCCUPATIONS) {
    if (codes.length > 0)
      remarks.find(
        'format-differs',
        `An occupation code, which is for tax years from ${FIRST_YEAR_OF_OCCUPATIONS}`,
      );
  } else if (hasCashTips && !isOccupation(occupation))
    remarks.find(
      'occupation-missing',
      'Box 12 has code TP, and box 14b does not begin with a three-digit code',
    );
  else if (!codes.every(isOccupation))
    remarks.find('format-differs', 'An occupation code is not three digits');
}

export function checkUpperCase(text: string, remarks: Remarks): void {
  if (/[a-z]/.test(text))
    remarks.find('format-differs', 'Lower-case letters, where SSA asks for capitals');
}

export function checkMoney(
  record: string,
  amounts: Amounts,
  money: MoneyRecord,
  year: number,
  remarks: Remarks,
): void {
  const { fields, width, reserved } = money;
  fields.forEach(({ label, since = year, until = year }, index) => {
    if (!amounts[index] || (since <= year && year <= until)) return;
    const years = year > until ? `through ${until}` : `from ${since}`;
    remarks.find(
      'format-differs',
      `${capitalized(label)}: this field is only for tax years ${years}`,
    );
  });
  for (const start of reserved)
    if ((centsAt(record, start, width) ?? 0) !== 0)
      remarks.find(
        'format-differs',
        `${capitalized(positionsAt(start, width))} are filled in, but SSA no longer reads them`,
      );
  if (amounts.includes(null)) checkBlankMoney(amounts, money, year, remarks);
}

/**
 * Some payroll programs routinely leave unused amounts blank outside boxes 1 to 7, either in the
 * totals or in every W-2. That gets one note for the whole file. Any other blank amount is a
 * finding.
 */
function checkBlankMoney(
  amounts: Amounts,
  { fields, start }: MoneyRecord,
  year: number,
  remarks: Remarks,
): void {
  const isInLayout = ({ since = year, added = since, until = year }: MoneyField): boolean =>
    added <= year && year <= until;
  const blank = fields.filter((field, index) => amounts[index] === null && isInLayout(field));
  const zeros = fields.filter((field, index) => amounts[index] === 0 && !MAIN_FIELDS.has(field));
  const blankMain = blank.filter((field) => MAIN_FIELDS.has(field));
  const isHabit =
    blank.length > blankMain.length &&
    (start === 'totalAt' || blank.length - blankMain.length > zeros.length);
  if (isHabit) remarks.note('unused-amounts-blank');
  const labels = (isHabit ? blankMain : blank).map(({ label }) => label);
  if (labels.length > 0)
    remarks.find('format-differs', `Blank instead of zeros: ${labels.join(', ')}`);
}

function checkEin(whose: string, ein: string, remarks: Remarks): void {
  const fault = whyNoEin(ein);
  if (fault) remarks.find('required-missing', `${whose} ${fault}`);
  else if (ein.startsWith('00')) remarks.note('test-ein');
}

function whyNoEin(ein: string): string | undefined {
  if (ein === '') return 'is blank';
  if (!/^\d{9}$/.test(ein)) return 'is not nine digits';
  if (ein === NO_EIN) return 'is all zeros';
  return NO_EIN_PREFIX.test(ein) ? 'begins with two digits that no EIN begins with' : undefined;
}

function isOccupation(code: string): boolean {
  return /^\d{3}$/.test(code);
}

/** Section 4.2.6: the last digit is a Luhn check digit. */
function isSignaturePin(pin: string): boolean {
  if (!/^S-\d{6}-\d$/.test(pin)) return false;
  const weighted = [...pin.replace(/\D/g, '')].map(
    (digit, index) => Number(digit) * (1 + (index % 2)),
  );
  return weighted.reduce((sum, value) => sum + (value > 9 ? value - 9 : value), 0) % 10 === 0;
}

function without({ at: [from, to] }: Field, record: string): string {
  return record.slice(0, from - 1) + record.slice(to);
}
