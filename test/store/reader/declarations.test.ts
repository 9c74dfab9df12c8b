import iconv from 'iconv-lite';
import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { terminalText } from '../../../domain/wording.ts';
import { openDataFile } from '../../../store/reader/data-file.ts';
import { scratchFile } from '../../support/scratch.ts';

const PAYMENTS = {
  holds: 'payments',
  columns: {
    payee: { kind: 'id', required: true, headings: ['vendor(?:number|id)'] },
    paid_on: { kind: 'date', required: true, element: '7001' },
    account: { kind: 'text', secret: true },
    income_code: { kind: 'text', tidy: (code) => code.padStart(2, '0') },
    country: { kind: 'text', expected: true },
  },
} as const;

async function read(content, options = {}) {
  const file = await openDataFile(scratchFile('pay.csv', content), PAYMENTS, {
    today: '2026-12-20',
    ...options,
  });
  const rows: object[] = [];
  for await (const page of file.rows()) rows.push(...page);
  return { ...file, rows };
}

test("another job's columns get the encodings, separators, headings, dates and --map", async () => {
  const steps: unknown[] = [];
  const content = iconv.encode(
    'Payments\nVendor #;DE7001;Konto;Income Code;SSN\n007;25.1.27;123456780;6;x\nTotal;;;1;\n',
    'utf16le',
    { addBOM: true },
  );
  const { rows, notes, zeroLedIds } = await read(content, {
    map: ['account=Konto'],
    onProgress: (...step) => steps.push(step),
  });
  expect(rows).toEqual([
    {
      number: 3,
      values: { payee: '007', paid_on: '2027-01-25', account: '123456780', income_code: '06' },
    },
  ]);
  expect(notes.slice(2).map(terminalText)).toEqual([
    'No column was found for: country.',
    'Columns not used: "SSN" (#5).',
    'Skipped 1 row of totals, headings or notes: row 4.',
  ]);
  expect(zeroLedIds).toEqual({ payee: new Set(['007']) });
  expect(steps.at(-1)).toEqual(['Checking', content.length, content.length]);
});

test.each([
  ['payee,paid_on\n', 'has headings but no payments'],
  ['payee,country\n1,FR\n', 'has no column for paid_on'],
  ['payee,paid_on\n1,soon\n', 'Row 2, column "paid_on" (#2): is not a date'],
  [
    'payee,paid_on,country\n1,2026-01-05,123456780\n',
    '"country" (#3): holds what looks like an SSN',
  ],
])('its faults are given in its own words (%#)', async (content, fault) => {
  await expect(read(content)).rejects.toThrow(fault);
});

const AMOUNTS = {
  holds: 'amounts',
  columns: {
    id: { kind: 'id', required: true },
    pay: { kind: 'money', required: true },
    share: { kind: 'fraction' },
    rate: { kind: 'percent' },
    until: { kind: 'term-date' },
  },
} as const;

async function amountsIn(content, options = {}, name = 'amounts.csv') {
  const file = await openDataFile(scratchFile(name, content), AMOUNTS, {
    today: '2026-12-20',
    ...options,
  });
  const rows = [];
  for await (const page of file.rows()) rows.push(...page.map(({ values }) => values));
  return rows;
}

const payIn = async (cells, separator = ',', options = {}) =>
  (
    await amountsIn(
      [`id${separator}pay`, ...cells.map((cell) => `A${separator}"${cell}"`)].join('\n'),
      options,
    )
  ).map(({ pay }) => pay);

test.each([
  [
    ['58,524.00', '$27.1250', 'USD 5', '(12.50)', '-$3', '4-', '$ -', '.5', ''],
    ',',
    ['58524', '27.125', '5', '-12.5', '-3', '-4', '0', '0.5', ''],
  ],
  [['58,524', '27.125'], ',', ['58524', '27.125']],
  [['58.524,00', '27,125', '1\u00a0234,5 $'], ';', ['58524', '27.125', '1234.5']],
  [['27,125', '27,13'], ',', ['27.125', '27.13']],
  [['27.125', '27.13'], ';', ['27.125', '27.13']],
])('the amounts %j, between "%s", are read exactly', async (cells, separator, values) => {
  expect(await payIn(cells, separator)).toEqual(values);
});

test.each([
  [['27,125'], ';', /row 2 may stand for thousands or for decimals/],
  [['27.125'], '\t', /row 2 may stand for thousands or for decimals/],
  [['27.13', '27,13'], ',', /point in row 2, and a decimal comma in row 3/],
  [['€27.13'], ',', /Row 2, column "pay".*not in US dollars/],
  [['3%'], ',', /is a percentage/],
  [['1,23,4'], ',', /is not a number/],
  [['2.7E+01'], ',', /is not a number/],
  [['531471001'], ',', /looks like an SSN/],
])('the amounts %j, between "%s", are refused', async (cells, separator, cause) => {
  await expect(payIn(cells, separator)).rejects.toThrow(cause);
});

test('--decimal settles what the file does not show', async () => {
  expect(await payIn(['27,125'], ';', { decimal: 'comma' })).toEqual(['27.125']);
  expect(await payIn(['27,125'], ';', { decimal: 'point' })).toEqual(['27125']);
});

test("a workbook's percent cells and binary fractions are read as they show", async () => {
  const book = new ExcelJS.Workbook();
  const sheet = book.addWorksheet('Pay');
  sheet.addRows([
    ['id', 'pay', 'share', 'rate', 'until'],
    ['A', 0.1 + 0.2, 0.575, 0.14, '99/99/99'],
    ['B', 58524, 1, 14, '6/30/35'],
  ]);
  sheet.getCell('C2').numFmt = '0.0%';
  sheet.getCell('D2').numFmt = '0%';
  expect(await amountsIn(Buffer.from(await book.xlsx.writeBuffer()), {}, 'a.xlsx')).toEqual([
    { id: 'A', pay: '0.3', share: '0.575', rate: '14', until: '' },
    { id: 'B', pay: '58524', share: '1', rate: '14', until: '2035-06-30' },
  ]);
});
