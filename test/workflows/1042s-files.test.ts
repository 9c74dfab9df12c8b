// Exports of kinds that were once misread, each with its right result.
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { AGENT, payment, startingForms } from '../support/1042s.ts';
import { openOffice } from '../support/fixtures.ts';
import { pdfPages } from '../support/pdf.ts';

async function written(name, year = 2025) {
  const office = await openOffice({ settings: { form1042s: AGENT } });
  const { id } = await office.json(
    `start 1042s test/fixtures/files/1042s-${name}.csv --year ${year} --wait`,
  );
  const review = await office.json(`review ${id}`);
  const reviewText = await office.text(`review ${id}`);
  const { files } = await office.approve(id);
  const pathOf = (end) => files.find(({ path }) => path.endsWith(end)).path;
  const rows: any[] = parse(readFileSync(pathOf('.csv')), { bom: true, columns: true });
  expect(review.held).toEqual([]);
  return { review, reviewText, rows, pathOf };
}

test('a fraction stays apart from its house number', async () => {
  const { rows, pathOf } = await written('half-number');
  expect(rows).toMatchObject([{ address_1: '535 1/2 Alder St' }]);
  expect(readFileSync(pathOf('.xml'), 'utf8')).toContain('>535 1/2 Alder St<');
});

test("ISO's names and three-letter codes are read", async () => {
  const { rows } = await written('iso-names');
  expect(rows.map((row) => row.country_code).join(' ')).toBe('TW TZ VE MD SY UK MX CH IN');
});

test('2026 takes royalties, warns of a pension, and prints a single name as it is filed', async () => {
  const { review, reviewText, rows, pathOf } = await written('2026', 2026);
  expect(
    review.forms.map(({ employeeId, warnings }) => [employeeId, ...warnings].join(' ')),
  ).toEqual([
    'P1 pension-exemption',
    'P2',
    'P3',
    'P4',
    'P5 treaty-doubtful',
    'P6 treaty-doubtful',
    'P7',
    'P8',
    'P9',
  ]);
  expect(reviewText.replace(/\s+/g, ' ')).toMatch(/45 business days.*portal needs the code too/);
  expect(rows[3]).toMatchObject({
    first_name: 'FNU',
    last_name: 'Sukarno',
    printed_name: 'FNU Sukarno',
  });
  const pages = pdfPages(pathOf('-employer.pdf'));
  expect(pages[3]).toContain('FNU Sukarno');
  expect(pages[6]).toContain('Box 1 10 Industrial royalties');
});

test('beside a country of residence, "Country" is that of the address', async () => {
  const { rows, pathOf } = await written('address-country');
  expect(rows.map((row) => row.address_country_code)).toEqual(['IT', 'SP', 'IT']);
  expect(readFileSync(pathOf('.xml'), 'utf8').match(/<ForeignAddress>/g)).toHaveLength(3);
});

test('another currency opens no run, and a column that changes what a row means raises an alert', async () => {
  const office = await openOffice({ settings: { form1042s: AGENT } });
  const inCurrencies = ['US Dollar', '', 'JPY'].map((name) => payment({ 'Currency Code': name }));
  expect((await office.cli(startingForms(office, inCurrencies))).stderr).toMatch(
    /Row 4, column "Currency Code".*not US dollars/,
  );
  expect(await office.json('runs')).toEqual([]);

  const usualAndUnusual = {
    Void: ['N', 'Y'],
    'Check Status': ['Paid', 'Stop Payment'],
    Chapter: ['3', '4'],
    'Residency Status': ['Nonresident Alien', 'Resident Alien'],
    'Recipient Type': ['Individual', 'Corporation'],
    'Withheld by Other Agents': ['0.00', '12.00'],
  };
  const rows = [0, 1].map((row) =>
    payment(
      Object.fromEntries(
        Object.entries(usualAndUnusual).map(([heading, values]) => [heading, values[row]]),
      ),
    ),
  );
  const { output } = await office.cli(startingForms(office, rows));
  expect(output).toContain('Column "Void"');
  expect((await office.json('review 1042s-2025')).alerts).toEqual(
    Object.keys(usualAndUnusual).map((heading) =>
      expect.stringMatching(`^Column "${heading}".* in 1 row, starting with row 3`),
    ),
  );
});
