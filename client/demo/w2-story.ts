import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  employerLayout,
  finalLayout,
  submitterLayout,
  totalLayout,
  wageLayout,
} from '../../domain/w2/layouts.ts';
import {
  MAIN_AMOUNTS,
  MONEY_RECORDS,
  type MoneyField,
  type MoneyRecord,
} from '../../domain/w2/money-fields.ts';
import * as checkW2 from '../commands/w2/check.ts';
import type { Stage } from './stage.ts';

const NAME = 'made-up-w2-file.txt';
const YEAR = '2026';
const EIN = '123456789';
const CENTS = new Map<MoneyField, number>([
  [MAIN_AMOUNTS.wages, 5_000_000],
  [MAIN_AMOUNTS.federalTax, 400_000],
  [MAIN_AMOUNTS.oasdiWages, 5_000_000],
  [MAIN_AMOUNTS.oasdiTax, 310_000],
  [MAIN_AMOUNTS.medicareWages, 5_000_000],
  [MAIN_AMOUNTS.medicareTax, 72_500],
]);

// The second employee's W-2 still has the old SSN, which payroll corrected in the second month.
const EMPLOYEES = [
  { ssn: '412550102', first: 'JOSE', last: 'GARCIA-PENA' },
  { ssn: '412550121', first: 'TOM', last: 'ELLERY' },
];

export async function playW2Check(stage: Stage): Promise<void> {
  stage.scene(
    'Year end, on a MADE-UP W-2 file',
    'Two invented W-2s. One has an SSN that payroll has corrected since.',
  );
  const path = join(stage.session.home, NAME);
  await writeFile(path, madeUpFile(), { mode: 0o600 });
  await stage.play(`w2 check ${NAME}`, () => checkW2.run(stage.session, path, {}));
  await rm(path);
}

function madeUpFile(): string {
  const count = String(EMPLOYEES.length);
  const employer = {
    year: YEAR,
    ein: EIN,
    name: 'MADE UP',
    employment: 'R',
    agent: '',
    clientEin: '',
    otherEin: '',
    email: '',
    signaturePin: '',
  };
  const w2s = EMPLOYEES.map((employee) =>
    wageLayout.write({ ...employee, occupation: '', secondOccupation: '' }),
  );
  const totals = totalLayout.write({ count: count.padStart(7, '0') });
  const records = [
    ['RA', submitterLayout.write({ ein: EIN, email: '' })],
    ['RE', employerLayout.write(employer)],
    ...w2s.map((w2) => ['RW', withAmounts(w2, MONEY_RECORDS.RW, 1)]),
    ['RT', withAmounts(totals, MONEY_RECORDS.RT, EMPLOYEES.length)],
    ['RF', finalLayout.write({ count: count.padStart(9, '0') })],
  ];
  return records.map(([type, record]) => `${type}${record?.slice(2)}\r\n`).join('');
}

function withAmounts(record: string, { fields, start, width }: MoneyRecord, times: number): string {
  const bytes = Buffer.from(record);
  for (const field of fields)
    bytes.write(String((CENTS.get(field) ?? 0) * times).padStart(width, '0'), field[start] - 1);
  return bytes.toString();
}
