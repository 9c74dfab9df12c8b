import { stringify } from 'csv-stringify/sync';
import { isMeantDate } from '../dates.ts';
import { shownValue } from '../employees/changes.ts';
import { uniqueBy, zipOf, type Column, type EmployeeRow } from '../employees/employee.ts';
import { withoutLeadingZeros } from '../employees/id.ts';
import { isSsnMissing } from '../employees/ssn.ts';
import { maskNumbers } from '../secrecy.ts';
import type { Settings } from '../settings/settings.ts';
import { BYTE_ORDER_MARK, spreadsheetText } from '../spreadsheet-text.ts';
import type { NachaBatch, NachaEntry, NachaFile } from './nacha.ts';
import type { PayRun } from './request.ts';

type Rules = Settings['zeroSsn'];

/** How many entries, and their credits and debits, both as positive amounts. */
export interface Sum {
  entries: number;
  creditCents: number;
  debitCents: number;
}

export interface UnmatchedEntry {
  readonly traceNumber: string;
  readonly cents: number;
}

export interface ZeroSsnTotals {
  /** Every entry in the file, those of unreadable batches too. */
  readonly read: Sum;
  readonly reported: Sum;
  readonly unmatched: Sum;
  readonly unreadable: Sum;
}

export interface ZeroSsnReport {
  readonly text: string;
  readonly totals: ZeroSsnTotals;
  readonly unmatchedEntries: readonly UnmatchedEntry[];
  readonly unreadableBatches: readonly NachaBatch[];
}

const HEADINGS = [
  'Location Code',
  'Pay Period End Date',
  'Check Date',
  'Pay Cycle',
  'File Creation Date',
  'Organization Name',
  'SSN',
  'Employee Name',
  'Employee ID',
  'Trace Number',
  'Amount',
  'Address Line 1',
  'Address Line 2',
  'City',
  'State',
  'ZIP',
  'Foreign Address Code',
  'Foreign Country Code',
  'Birth Date',
  'Most Recent Hire Date',
  'Separation Date',
];
const AMOUNT = HEADINGS.indexOf('Amount');

// Entries of these classes have the amount in the usual place, but not the employee's details.
const OTHER_LAYOUTS = ['IAT', 'CTX'];

/**
 * Returns a test for the employees that the file may refer to. Leading zeros are ignored, because a
 * NACHA file often pads a numeric ID with them.
 */
export function wantedEmployees(file: NachaFile, rules: Rules): (row: EmployeeRow) => boolean {
  const keys = new Set(
    file.batches.flatMap(({ entries }) =>
      entries.map((entry) => withoutLeadingZeros(fieldAt(entry, rules.employeeIdAt))),
    ),
  );
  return ({ employee_id }) => employee_id !== '' && keys.has(withoutLeadingZeros(employee_id));
}

export function zeroSsnReport(
  file: NachaFile,
  employees: readonly EmployeeRow[],
  payRun: PayRun,
  rules: Rules,
): ZeroSsnReport {
  const byId = uniqueBy(employees, (row) => row.employee_id);
  const byNumber = uniqueBy(employees, (row) => withoutLeadingZeros(row.employee_id));
  const totals = {
    read: noEntries(),
    reported: noEntries(),
    unmatched: noEntries(),
    unreadable: noEntries(),
  };
  const unreadableBatches = file.batches.filter(({ secCode }) => OTHER_LAYOUTS.includes(secCode));
  const unmatchedEntries: UnmatchedEntry[] = [];
  const rows: string[][] = [];

  for (const batch of file.batches) {
    const organization =
      rules.organizationName === 'company-name' ? batch.companyName : batch.entryDescription;
    const lead = [
      rules.locationCode,
      payRun.periodEnd,
      payRun.checkDate ?? batch.effectiveDate,
      payRun.cycle,
      file.creationDate,
      organization.trim(),
    ];
    for (const entry of batch.entries) {
      count(totals.read, entry);
      if (OTHER_LAYOUTS.includes(batch.secCode)) {
        count(totals.unreadable, entry);
        continue;
      }
      const id = fieldAt(entry, rules.employeeIdAt);
      const employee = byId.get(id) ?? byNumber.get(withoutLeadingZeros(id));
      if (!employee) {
        count(totals.unmatched, entry);
        unmatchedEntries.push({ traceNumber: entry.traceNumber, cents: entry.cents });
      }
      const ssn = ssnIn(entry, rules) ?? employee?.ssn;
      if (ssn === undefined || !isSsnMissing(ssn)) continue;
      count(totals.reported, entry);
      rows.push([...lead, '000000000', ...detailsOf(entry, employee ?? { employee_id: id })]);
    }
  }
  return { text: tabDelimited([HEADINGS, ...rows]), totals, unmatchedEntries, unreadableBatches };
}

function detailsOf(entry: NachaEntry, employee: EmployeeRow): string[] {
  const value = (column: Column): string => shownValue(employee, column).trim();
  const date = (column: Column): string => (isMeantDate(value(column)) ? value(column) : '');
  const given = [value('first_name'), value('middle_name'), value('name_suffix')]
    .filter(Boolean)
    .join(' ');
  const name =
    [value('last_name'), given].filter(Boolean).join(', ') || maskNumbers(entry.name.trim());
  const zip = zipOf({ ...employee, zip: value('zip') });
  return [
    name,
    value('employee_id'),
    entry.traceNumber,
    (entry.cents / 100).toFixed(2),
    value('address_1'),
    value('address_2'),
    value('city'),
    value('state'),
    zip,
    value('foreign_address_code'),
    value('foreign_country_code'),
    date('birth_date'),
    date('hire_date'),
    date('separation_date'),
  ];
}

function tabDelimited(rows: readonly (readonly string[])[]): string {
  const safe = rows.map((row) =>
    row.map((cell, column) => (column === AMOUNT ? cell : spreadsheetText(cell))),
  );
  const text = stringify(safe, { delimiter: '\t' });
  // Add a byte order mark only if a spreadsheet needs one, because a program that loads the report
  // may not expect it.
  return /\P{ASCII}/u.test(text) ? BYTE_ORDER_MARK + text : text;
}

function fieldAt({ record }: NachaEntry, [from, to]: readonly [number, number]): string {
  return record.slice(from - 1, to).trim();
}

function ssnIn(entry: NachaEntry, { ssnAt }: Rules): string | undefined {
  return ssnAt && /\d{9}$/.exec(fieldAt(entry, ssnAt))?.[0];
}

function noEntries(): Sum {
  return { entries: 0, creditCents: 0, debitCents: 0 };
}

function count(sum: Sum, { cents }: NachaEntry): void {
  sum.entries++;
  sum.creditCents += Math.max(cents, 0);
  sum.debitCents += Math.max(-cents, 0);
}
