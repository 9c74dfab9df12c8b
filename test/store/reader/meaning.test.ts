// Files that read without an error, but could be read to mean the wrong thing.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { EMPLOYEE_FILE } from '../../../domain/employees/employee-file.ts';
import { PAY_FILE } from '../../../domain/raise/columns.ts';
import { CURRENCY } from '../../../domain/shared-columns.ts';
import { terminalText } from '../../../domain/wording.ts';
import { openDataFile } from '../../../store/reader/data-file.ts';
import { scratchFile } from '../../support/scratch.ts';

const fixture = (name) => readFileSync(`test/fixtures/files/${name}`, 'utf8');

async function read(content, options = {}, declaration = EMPLOYEE_FILE) {
  const file = await openDataFile(scratchFile('export.csv', content), declaration, {
    today: '2026-12-20',
    ...options,
  });
  const values = [];
  for await (const rows of file.rows()) values.push(...rows.map((row) => row.values));
  return { ...file, notes: file.notes.map(terminalText), values };
}

/** A file of employees with these further columns, and one row for each set of their values. */
const staffWith = (headings, ...rows) =>
  [
    `employee_id,ssn,first_name,last_name,${headings}`,
    ...rows.map((cells, index) => `E${index},41255040${index % 10},Omar,Haddad,${cells}`),
  ].join('\n') + '\n';

const PAY = {
  holds: 'pay lines',
  columns: {
    id: { kind: 'id', required: true },
    begin: { kind: 'term-date' },
    end: { kind: 'term-date', endOf: 'begin' },
    fte: { kind: 'fraction', headings: ['fte(?:percent)?'] },
    rate: { kind: 'money' },
    currency: CURRENCY,
  },
};

describe('a file that was cut off', () => {
  test.each([
    ['cut-in-row.csv', 'row 4 without a line end, and that row has only 4 of the 6 cells'],
    ['cut-in-ssn.csv', 'row 4 without a line end, and its value in column "ssn" (#4) is too short'],
  ])('%s is refused', async (name, cause) => {
    await expect(read(fixture(name))).rejects.toThrow(cause);
  });

  test.each([
    ['ssn', '412-55-0405', '012-55-0406', '412-55-0407'],
    ['ssn', '412550405', '512550406', '412550407'],
    ['birth_date', '1981-03-09', '1975-11-20', '1990-12-25'],
    ['birth_date', '3/9/1981', '11/20/1975', '12/25/1990'],
    ['zip', '19901', '01970', '95616'],
  ])('every cut inside a last row that ends in %s is refused (%s)', async (field, ...values) => {
    const others = field === 'ssn' ? 'gender' : 'ssn';
    const whole = [
      `employee_id,first_name,last_name,${others},${field}`,
      ...values.map((value, index) => `E${index},Fay,Granger,,${value}`),
    ].join('\r\n');
    expect((await read(whole)).values).toHaveLength(3);
    const lastValueAt = whole.lastIndexOf(',') + 1;
    for (let end = whole.lastIndexOf('\n') + 2; end < whole.length; end++) {
      if (end === lastValueAt) continue;
      await expect(read(whole.slice(0, end))).rejects.toThrow(/cut off|is not a date/);
    }
    // Cut just there, it is a whole row with an empty cell, so the reader can only point to it.
    expect((await read(whole.slice(0, lastValueAt))).openCell?.field).toBe(field);
  });

  test('an amount that has lost its cents is refused', async () => {
    const whole = 'id,rate\nA,60000.00\nB,24.50\nC,72000.00';
    expect((await read(whole, {}, PAY)).values.at(-1).rate).toBe('72000');
    await expect(read(whole.slice(0, -5), {}, PAY)).rejects.toThrow('cut off');
  });

  test.each(
    Object.entries({
      'every row is whole': staffWith('birth_date,gender', '1981-03-09,M', '1975-11-20,'),
      'all rows leave off the same cells': staffWith('gender,city', 'M', 'F'),
      'rows leave off different cells': staffWith('gender,city', 'M,Dover', 'F', 'M'),
      'a spreadsheet dropped the zeros of several SSNs':
        'employee_id,first_name,last_name,ssn\nE1,Al,Ng,12550406\nE2,Bo,Ng,412550405\nE3,Cy,Ng,12550407',
      'the last line is a total': `${staffWith('gender', 'M', 'F')}Total,2`,
    }),
  )('a file with no last line end reads if %s', async (_, content) => {
    const { values, alerts } = await read(content.trimEnd());
    expect(values).toEqual((await read(content)).values);
    expect(values.length).toBeGreaterThan(1);
    expect(alerts).toEqual([]);
  });

  test.each([
    ['id,rate\nA,60000\nB,24\nC,7200', true],
    ['id,rate\nA,60000\nB,24\nC,72000', false],
    ['id,rate\nA,60000\nB,24.50', false],
    ['id,end\nA,\nB,2025-02-2', true],
    ['id,end\nA,\nB,2/20/20', true],
    ['id,end\nA,\nB,2025-02-20', false],
  ])('a last value that may have been cut raises an alert: %j, %s', async (content, isDoubted) => {
    const { alerts } = await read(content, {}, PAY);
    expect(alerts.join().includes('not cut off')).toBe(isDoubted);
    expect((await read(`${content}\n`, {}, PAY)).alerts).toEqual([]);
  });

  test('a last row that is the shortest, but may be whole, raises an alert', async () => {
    const ragged = staffWith('gender,city,state', 'M,Dover,DE', 'F,Lewes', 'M').trimEnd();
    const ended = staffWith('gender,city', ...Array(25).fill('M,Dover'), 'F');
    for (const content of [ragged, ended])
      expect((await read(content)).alerts).toEqual([expect.stringContaining('not cut off')]);
  });
});

describe('an address is taken whole', () => {
  const addresses = async (content, options) =>
    (await read(content, options)).values.map(({ address_1, address_2, city, state, zip }) =>
      [address_1, address_2, city, state, zip].filter(Boolean).join(' '),
    );

  test("from Paycom's two, and --map on the street moves all of it", async () => {
    const content = fixture('paycom-two-addresses.csv');
    expect(await addresses(content)).toEqual([
      '1 MILL LN APT 2 DOVER DE 19901',
      '9 FERRY RD LEWES DE 19958',
    ]);
    expect((await read(content)).notes.join()).toContain('more than one address');
    expect(await addresses(content, { map: ['address_1=Mailing_Address_Line_1'] })).toEqual([
      'PO BOX 44 ELKTON MD 21921',
      '',
    ]);
  });

  test.each([
    ['Home Address,City,State', 'right,right,right'],
    ['Address,Home City,Home State', 'right,right,right'],
    ['Mailing Address,Mailing City,Mailing State,Home Address,City,State', ',,,right,right,right'],
    ['Mailing Address,City,State,Home Address,City,State', 'no,no,no,right,right,right'],
    ['Work Address,City,State,Home Address,Home City,Home State', 'no,no,no,right,right,right'],
    ['Work Address,Home Address,City,State', 'no,right,right,right'],
    ['Primary Address,Mailing Address,Mailing City,Mailing State', 'no,right,right,right'],
    ['Address,City,State,Mailing Address 2,Mailing Address', 'right,right,right,no,no'],
  ])('from %s', async (headings, cells) => {
    expect(await addresses(staffWith(headings, cells))).toEqual(['right right right']);
  });

  test('with its country, unless that is the United States', async () => {
    const { values } = await read(
      staffWith(
        'Home Address,Home Country,Mailing Address,Mailing Country',
        'Via Roma 3,Italy,PO Box 1,USA',
        '1 Elm St,United States of America,Rue 1,France',
      ),
    );
    expect(values.map((row) => row.foreign_country_code)).toEqual(['Italy', '']);
  });
});

describe('placeholder dates', () => {
  test.each([
    '1900-01-01',
    '1/1/1900 12:00:00 AM',
    '1899-12-30',
    '1753-01-01',
    '0001-01-01',
    '01/01/1901',
    '00/00/0000',
    '99/99/99',
    '99/99/9999',
    '9999-01-01',
    '12/31/9999',
    '31-Dec-4712',
    '2099-12-31',
    '2958465',
  ])('%s is no date', async (written) => {
    const staff = await read(staffWith('Hire Date,Termination Date', `${written},${written}`));
    expect(staff.values).toMatchObject([{ hire_date: '', separation_date: '' }]);
    const pay = await read(`id,begin,end\nA,${written},${written}\n`, {}, PAY);
    expect(pay.values).toEqual([{ id: 'A', begin: '', end: '' }]);
  });

  test.each(['1970-01-01', '1969-12-31'])('so is %s, on a row that began later', async (day) => {
    const content = `id,begin,end\nA,2019-07-15,${day}\nB,,${day}\nC,1965-07-15,${day}\n`;
    expect((await read(content, {}, PAY)).values.map(({ end }) => end)).toEqual(['', '', day]);
  });

  test('12/31/99 is an end only on a row that had begun by then', async () => {
    const content = 'id,begin,end\nA,7/15/19,12/31/99\nB,7/15/95,12/31/99\nC,7/15/19,6/30/99\n';
    const { values } = await read(content, {}, PAY);
    expect(values.map(({ end }) => end)).toEqual(['', '1999-12-31', '1999-06-30']);
  });
});

test.each([
  ['FTE %', ['100', '50', '1', '25%'], ['1', '0.5', '0.01', '0.25']],
  ['FTE Percent', ['1.00', '0.5'], ['1', '0.5']],
  ['FTE', ['100', '50'], ['100', '50']],
])('under "%s", the shares %j are %j', async (heading, cells, shares) => {
  const content = `id,${heading}\n${cells.map((cell) => `A,${cell}\n`).join('')}`;
  expect((await read(content, {}, PAY)).values.map(({ fte }) => fte)).toEqual(shares);
});

test('US dollars are known in any spelling, and no other dollars are', async () => {
  const written = ['usd', 'US$', '$', 'U.S. Dollar', 'USD - US Dollar', 'CAD', 'C$', 'Yen'];
  const content = `id,Base Pay Currency\n${written.map((each) => `A,${each}\n`).join('')}`;
  expect((await read(content, {}, PAY)).values.map(({ currency }) => currency)).toEqual([
    ...Array(5).fill('USD'),
    ...written.slice(5),
  ]);
});

test.each([
  ['Pay Rate (EUR)', true],
  ['gbp_amount', true],
  ['Rate in €', true],
  ['Salary, euros', true],
  ['Pay Rate (USD)', false],
  ['Top Rate ($)', false],
])('amounts under "%s" raise an alert about their currency: %s', async (heading, isOther) => {
  const { alerts } = await read(`id,"${heading}"\nA,100\n`, { map: [`rate=${heading}`] }, PAY);
  expect(alerts.join().includes('another currency')).toBe(isOther);
});

test.each([
  ['EecEmplStatus', 'A', 'T', 1],
  ['Emp Stat', 'Active', 'Terminated', 1],
  ['Reg Temp Status', 'R', 'T', 0],
])('a pay file with "%s" of %s and %s has %i alert', async (heading, first, second, count) => {
  const content = `employee_id,rate,basis,${heading}\nA,1,hourly,${first}\nB,1,hourly,${second}\n`;
  const { alerts } = await read(content, {}, PAY_FILE);
  expect(alerts).toEqual(Array(count).fill(expect.stringMatching(/left in 1 row/)));
});

describe('two employers in one file', () => {
  const content = fixture('two-employers.csv');

  test('raise an alert that quotes neither EIN', async () => {
    const { values, alerts } = await read(content);
    expect(values).toHaveLength(3);
    expect(alerts).toEqual([
      expect.stringMatching(/2 employers.*2 rows starting with row 2; 1 row starting with row 4/),
    ]);
    expect(alerts.join()).not.toMatch(/\d{3}/);
  });

  test("with the office's EIN, the other's rows are left out and counted", async () => {
    const { values, size, alerts } = await read(content, { ein: '123456780' });
    expect(values.map(({ employee_id }) => employee_id)).toEqual(['100', '101']);
    expect(size).toBe(2);
    expect(alerts).toEqual([expect.stringContaining('Left out 1 row of another employer')]);
  });

  test("a file with none of the office's rows is refused", async () => {
    await expect(read(content, { ein: '993456780' })).rejects.toThrow("this office's EIN");
  });

  test("a person's own tax ID is not taken for another employer's", async () => {
    const own = staffWith('Federal Tax ID', '412-55-0400', '412-55-0401');
    expect((await read(own)).alerts).toEqual([]);
  });

  test('one employer is one, however its EIN is written', async () => {
    const one = staffWith('FEIN,Company', '02-3456780,A', '23456780,B', '023456780,B');
    expect((await read(one)).alerts).toEqual([]);
    expect((await read(one, { ein: '023456780' })).values).toHaveLength(3);
  });
});

test.each([
  ['Company Code', 'QRX', 'ZZT'],
  ['Co Code', 'QRX', 'ZZT'],
  ['Federal Tax ID', '12-3456780', '22-3456780'],
  ['Work Country', 'USA', 'Canada'],
  ['National ID Type', 'USA-SSN', 'CAN-SIN'],
  ['Worker Type', 'Employee', 'Contingent Worker'],
])(
  'an unused "%s" raises an alert when it changes what a row means',
  async (heading, usual, odd) => {
    expect((await read(staffWith(heading, usual, '', usual))).alerts).toEqual([]);
    const content = staffWith(heading, usual, odd, odd);
    expect((await read(content)).alerts).toEqual([
      expect.stringMatching(new RegExp(`^Column "${heading}" .* 2 rows, starting with row 3`)),
    ]);
    const ownHeadings = new Map([[heading.toLowerCase().replaceAll(' ', ''), 'ignore']]);
    expect((await read(content, { ownHeadings })).alerts).toEqual([]);
  },
);

describe('headings of other systems', () => {
  test("UKG's are read", async () => {
    expect((await read(fixture('ukg-headings.csv'))).values).toEqual([
      {
        employee_id: '000101',
        ssn: '412557301',
        first_name: 'Odalys',
        middle_name: 'M',
        last_name: 'Fenwick',
        birth_date: '1984-03-09',
        gender: 'F',
      },
    ]);
  });

  test('unknown ones are listed, and can then be named', async () => {
    const content = 'Report\nPERNR;PERID;VORNA;NACHN\n101;412557301;Odalys;Fenwick\n';
    await expect(read(content)).rejects.toThrow(
      /headings in row 2 .* are not known. They are: "PERNR" \(#1\), "PERID" \(#2\)/,
    );
    const map = ['employee_id=#1', 'ssn=#2', 'first_name=#3', 'last_name=#4'];
    expect((await read(content, { map })).values).toMatchObject([{ last_name: 'Fenwick' }]);
  });
});
