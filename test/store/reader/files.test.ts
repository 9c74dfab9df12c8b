import { truncateSync } from 'node:fs';
import anyAscii from 'any-ascii';
import ExcelJS from 'exceljs';
import { unzipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { EMPLOYEE_FILE } from '../../../domain/employees/employee-file.ts';
import { terminalText } from '../../../domain/wording.ts';
import { openDataFile } from '../../../store/reader/data-file.ts';
import { scratchFile } from '../../support/scratch.ts';
import { zipOf } from '../../support/zip.ts';

const HEAD = ['Emp No', 'Social Security #', 'First Name', 'MI', 'Surname', 'DOB', 'Sex'];
const ROWS = [
  ['007', '012-47-1001', 'José', 'L', 'Peña', '1970-01-05', 'M'],
  ['E2', '531-47-1002', 'Zoë', '', "O'Hara", '1985-12-25', 'F'],
];
const EXPECTED = [
  {
    employee_id: '007',
    ssn: '012471001',
    first_name: 'José',
    middle_name: 'L',
    last_name: 'Peña',
    birth_date: '1970-01-05',
    gender: 'M',
  },
  {
    employee_id: 'E2',
    ssn: '531471002',
    first_name: 'Zoë',
    middle_name: '',
    last_name: "O'Hara",
    birth_date: '1985-12-25',
    gender: 'F',
  },
];

const text = (rows = [HEAD, ...ROWS], delimiter = ',', end = '\n') =>
  rows.map((row) => row.join(delimiter) + end).join('');
const withCell = (column, ...values) =>
  text([HEAD, ...values.map((value, index) => ROWS[index % 2].with(column, value))]);

const open = (path, options = {}) =>
  openDataFile(path, EMPLOYEE_FILE, { today: '2026-12-20', ...options });

async function read(content, options = {}) {
  const file = await open(scratchFile('staff.csv', content), options);
  const values = [];
  for await (const rows of file.rows()) values.push(...rows.map((row) => row.values));
  return { ...file, notes: file.notes.map(terminalText), values };
}

async function refusal(content, options = {}) {
  const message = await read(content, options).then(
    () => 'It was read',
    (error) => error.fullText ?? Promise.reject(error),
  );
  expect(message).not.toMatch(/47-?100\d/);
  return message;
}

async function workbook(fill) {
  const book = new ExcelJS.Workbook();
  fill(book);
  return Buffer.from(await book.xlsx.writeBuffer());
}

describe('text as people save it', () => {
  test.each(
    Object.entries({
      semicolons: text(undefined, ';'),
      tabs: text(undefined, '\t'),
      pipes: text(undefined, '|'),
      'blanks after commas': text(undefined, ', '),
      'a sep= line': `sep=;\r\n${text(undefined, ';')}`,
      CRLF: text(undefined, ',', '\r\n'),
      CR: text(undefined, ',', '\r'),
      'no last line end': text().trimEnd(),
      'a byte-order mark': `\ufeff${text()}`,
      'UTF-16': iconv.encode(text(undefined, '\t'), 'utf16le', { addBOM: true }),
      'UTF-16BE with no mark': iconv.encode(text(), 'utf16be'),
      'Windows-1252': iconv.encode(text(), 'windows1252'),
      'title rows': `Acme, Inc.\nEmployee ID report\n\n${text()}`,
      'blank rows': text([HEAD, [''], ROWS[0], Array(7).fill(''), ROWS[1]]),
      'totals and a footer': `${text()}Total,2,,,,,\nPrinted by payroll on Monday\n`,
      'headings repeated on each page': text([HEAD, ROWS[0], HEAD, ROWS[1]]),
      'extra columns, in another order': text(
        [HEAD, ...ROWS].map((row, index) => [...row.toReversed(), index ? '"1,5"' : 'Rate']),
      ),
      'a row of units': text([
        [...HEAD, 'Pay'],
        [...Array(7).fill(''), '$'],
        ...ROWS.map((row) => [...row, '9']),
      ]),
      'a delimiter after each row': text([HEAD, ...ROWS.map((row) => [...row, ''])]),
      'data element numbers': text([
        ['employee_id', 'DE0111', 'EDB 0250', '251', '0252', '0107', 'DE 0108'],
        ...ROWS,
      ]),
      'other headings': text([
        [
          'EMPLOYEE ID',
          'ssn',
          'Given name',
          'Middle Initial',
          'LAST_NAME',
          'Date of Birth (MM/DD/YYYY)',
          'Gender',
        ],
        ...ROWS,
      ]),
      'blanks beside quotation marks': text(
        [HEAD, ...ROWS].map((row) => row.map((cell) => ` "${cell}" `)),
      ),
      'the same between tabs': text(
        [HEAD, ...ROWS].map((row) => row.map((cell) => ` "${cell}" `)),
        '\t',
      ),
      'two rows of headings, repeated on each page': text(
        ROWS.flatMap((row) => [
          ['Employee', 'SSN', 'Name', '', '', 'Date of', ''],
          ['Number', '', 'First', 'Middle', 'Last', 'Birth', 'Sex'],
          row,
        ]),
      ),
      'a row of hints': text([HEAD, Array(7).fill('').with(5, '(MM/DD/YYYY)'), ...ROWS]),
      'a vaguer heading beside a clear one': text([
        [...HEAD, 'National ID', 'Gender (Self-ID)'],
        ...ROWS.map((row) => [...row, 'x', 'x']),
      ]),
      'protected SSNs': withCell(1, '="012471001"', '531 47 1002'),
      'gender as words': withCell(6, 'male', 'Female'),
      'NULL for no middle name': withCell(3, 'L', 'NULL'),
    }),
  )('%s', async (_, content) => {
    expect((await read(content)).values).toEqual(EXPECTED);
  });

  test('someone called Total or Null is an employee', async () => {
    const { values } = await read('Last,First,ID,SSN\nTotal,Ann,1,\nNULL,Sum,2,531471002\n');
    expect(values.map(({ last_name }) => last_name)).toEqual(['Total', 'NULL']);
  });

  test('another code page is asked about, not guessed', async () => {
    for (const encoding of ['macintosh', 'cp850']) {
      expect(await refusal(iconv.encode(text(), encoding))).toContain('--encoding');
      expect((await read(iconv.encode(text(), encoding), { encoding })).values).toEqual(EXPECTED);
    }
    expect(
      await refusal(Buffer.concat([Buffer.from(text()), iconv.encode(ROWS[0].join(), 'latin1')])),
    ).toContain('row 4 has a byte');
  });
});

describe('one-byte code pages', () => {
  const fileOf = (names, encoding) =>
    iconv.encode(
      text([HEAD, ...names.map((name) => ROWS[0].with(2, 'Ann').with(4, name))]).trimEnd(),
      encoding,
    );
  const WESTERN =
    'Muñoz María López Raúl Müller Ángel Pérez René Zoë Björn Díaz Luís González François O’Brien Sørensen Hélène Strauß Émile João GARCÍA LÓPEZ MUÑOZ GONZÁLEZ Óscar';

  test.each([
    ['macintosh', WESTERN],
    ['cp850', WESTERN.replace('O’Brien ', '')],
    ['cp437', 'Muñoz María López Müller Pérez Nicolás Hélène'],
    ['windows-1250', 'Dvořák Kovačič Petrović Němec Wiśniewski Łukasz Wałęsa Jiří Čapek Vaňková'],
    ['iso-8859-2', 'Dvořák Wiśniewski Łukasz Šimek Miloš'],
    ['windows-1254', 'Yılmaz Erdoğan Şahin Ayşe'],
    ['windows-1257', 'Bērziņš Kazlauskienė Šimkus'],
    ['windows-1251', 'Иванов Ким Ли'],
    ['windows-1253', 'Νίκος'],
  ])('a name in %s is refused, or has the right letters', async (encoding, names) => {
    const misread: string[] = [];
    for (const name of names.split(' ')) {
      const outcome = await read(fileOf([name], encoding)).then(
        ({ values }) => values[0].last_name,
        (error) => (error.fullText.includes('--encoding') ? name : error.message),
      );
      if (anyAscii(outcome) !== anyAscii(name)) misread.push(`${name} as ${outcome}`);
    }
    expect(misread).toEqual([]);
  });

  test('Windows-1252 needs no option', async () => {
    const alone =
      `${WESTERN} D’angelo Guðrún Þóra Lecœur Niccolò Bjørn Kjær Miloš Novotný Gonçalves`.split(
        ' ',
      );
    for (const names of [...alone.map((name) => [name]), ['Ka’anapali', 'Smith–Lee', 'José']]) {
      const { values } = await read(fileOf(names, 'windows-1252'));
      expect(values.map(({ last_name }) => last_name)).toEqual(names);
    }
  });
});

describe('quotation marks', () => {
  test.each([
    ['"Robert "Bo""', 'Robert "Bo"'],
    ['""Bo" Robert"', '"Bo" Robert'],
    ['"Robert \\"Bo\\""', 'Robert "Bo"'],
    ['"Robert ""Bo""" ', 'Robert "Bo"'],
    ['Robert "Bo"', 'Robert "Bo"'],
    ['"""Bo"""', '"Bo"'],
    ['"Lee, Ann" ', 'Lee, Ann'],
  ])('%s is %s', async (written, value) => {
    expect((await read(withCell(2, written))).values[0].first_name).toBe(value);
  });

  test.each(['"Robert "Bo"', '"Ann"e', '"Robert "Bo", Jr"'])(
    '%s is refused by row',
    async (written) => {
      expect(await refusal(withCell(2, written))).toContain('Row 2');
    },
  );
});

describe('masked SSNs', () => {
  test.each([
    'XXX-XX-1001',
    '***-**-1001',
    '#####1001',
    '•••••1001',
    '*1001',
    '1001',
    '42',
    '000-00-1001',
    '999-99-1001',
    '531-47-XXXX',
    'ending in 1001',
    'XXX-XX-XXXX',
    '*********',
  ])('a column of %s is refused', async (mask) => {
    const message = await refusal(withCell(1, mask, mask, '531471002', mask));
    expect(message).toMatch(/are masked: .* 3 of its rows, starting with row 2/);
  });

  test('one bad SSN, or new hires without one, do not make a masked file', async () => {
    for (const ssns of [['XXX-XX-1001', '531471002'], ['XXX-XX-XXXX'], ['', '0', '000000000']])
      expect((await read(withCell(1, ...ssns))).values.map(({ ssn }) => ssn)).toEqual(ssns);
  });
});

test('skipped rows are counted, and their numbers given as such', async () => {
  expect((await read(`${text()}Total,2,,,,,\n`)).notes).toContain(
    'Skipped 1 row of totals, headings or notes: row 4.',
  );
});

describe('dates', () => {
  test.each([
    ['1/5/1970', '12/25/1985'],
    ['01-05-70', '12-25-85'],
    ['01051970', '12251985'],
    ['1051970', '12251985'],
    ['19700105', '19851225'],
    ['1970/1/5', '1985.12.25'],
    ['5-Jan-1970', '25-DEC-85'],
    ['"January 5, 1970"', '25th December 1985'],
    ['25573', '31406.75'],
    ['1970-01-05T23:30:00-08:00', '12/25/1985 12:00:00 AM'],
    ['05/01/1970', '25.12.1985'],
  ])('%s and %s', async (...written) => {
    expect((await read(withCell(5, ...written))).values).toEqual(EXPECTED);
  });

  test('a two-digit year is never in the future', async () => {
    const { values } = await read(withCell(5, '12/20/26', '12/21/26'));
    expect(values.map(({ birth_date }) => birth_date)).toEqual(['2026-12-20', '1926-12-21']);
  });

  test('the order taken is stated, and can be settled', async () => {
    const ambiguous = withCell(5, '05/01/1970');
    expect((await read(ambiguous)).notes.join()).toMatch(/month first.*no row shows otherwise/);
    expect((await read(ambiguous, { dateOrder: 'dmy' })).values).toEqual([EXPECTED[0]]);
    expect(await refusal(withCell(5, '1/25/1970', '25/1/1970'))).toMatch(
      /month is first in row 2, and the day in row 3/,
    );
  });
});

describe('headings', () => {
  const twoIds = text([[...HEAD, 'ID'], ...ROWS.map((row) => [...row, 'x'])]);

  test('two candidates are a question, which --map answers', async () => {
    expect(await refusal(twoIds)).toContain('is employee_id: "Emp No" (#1) or "ID" (#8)?');
    for (const map of ['employee_id=emp no', 'employee_id=#1', 'Emp No=employee_id']) {
      expect((await read(twoIds, { map: [map] })).values).toEqual(EXPECTED);
    }
    expect(await refusal(text(), { map: ['gender=Geschlecht'] })).toContain('no column for gender');
  });

  test("a spouse's or a partial SSN is not taken for the employee's", async () => {
    for (const heading of ['Spouse SSN', 'SSN (last 4)'])
      expect(await refusal(text([HEAD.with(1, heading), ...ROWS]))).toContain('no column for ssn');
  });

  test('a full name alone is refused with the reason', async () => {
    expect(await refusal('ID,SSN,Employee Name\n1,531471001,Ann Lee\n')).toContain(
      'cannot be guessed',
    );
  });

  test('a file without headings does not get its first row printed', async () => {
    expect(await refusal(text(ROWS))).toContain('No row of headings');
    expect(await refusal(text([ROWS[0].with(2, 'First'), ROWS[1]]))).toContain('no column for');
  });
});

describe('faults are given by row and column, without the value', () => {
  test.each([
    [
      'Row 3, column "Social Security #" (#2): is in scientific notation',
      withCell(1, '012471001', '5.31471E+08'),
    ],
    ['Row 2, column "Surname" (#5): holds what looks like an SSN', withCell(4, '531-47-1001')],
    ['Row 2, column "DOB" (#6): is not a date', withCell(5, '531-47-1001')],
    ['Row 2, column "DOB" (#6): is not a date', withCell(5, '1970')],
    ['Row 2, column "First Name" (#3): holds a spreadsheet error', withCell(2, '#REF!')],
    ['Row 2, column "First Name" (#3): has more than 255', withCell(2, 'a'.repeat(256))],
    ['Row 2: has 8 cells under 7 headings', withCell(4, 'Lee, Jr.', 'Lee')],
    ['Row 3: has only 3 of the 7 cells', `${text().slice(0, text().indexOf('Zo') + 2)}\n`],
    ['Row 2 of', withCell(2, '"Bob', 'Ann')],
    ['takes in the rows after it', withCell(2, '"Bob', 'Ann"')],
    ['row 2 has more than 100,000 characters', withCell(2, ','.repeat(200_000))],
    ['more than 10,000,000 rows', text() + '\n'.repeat(10_000_100)],
    ['a web page', iconv.encode('<p>Staff</p><table><tr><td>ID', 'utf16le', { addBOM: true })],
    ['a web page', 'MIME-Version: 1.0\n\n<html><table>'],
    ['old .xls', Buffer.from('d0cf11e0a1b11ae1', 'hex')],
    ['headings but no employees', text([HEAD])],
  ])('%s', async (fault, content) => {
    expect(await refusal(content)).toContain(fault);
  });

  test('a file beyond the size limit is refused unread', async () => {
    const path = scratchFile('huge.csv', text());
    truncateSync(path, 2 ** 31 + 1);
    await expect(open(path)).rejects.toThrow('larger than 2048 MB');
  });
});

describe('workbooks', () => {
  const plain = (book, name = 'Staff', options = {}) =>
    book.addWorksheet(name, options).addRows([HEAD, ...ROWS]);

  test.each([false, true])(
    'numbers, formats, dates, formulas and rich text (1904 dates: %s)',
    async (date1904) => {
      const content = await workbook((book) => {
        book.properties.date1904 = date1904;
        book.addWorksheet('Read me').addRow(['Confidential']);
        plain(book, 'Old', { state: 'hidden' });
        const sheet = book.addWorksheet('Staff');
        sheet.addRows([
          ['Staff list'],
          [],
          HEAD,
          [
            7,
            12471001,
            { richText: [{ text: 'Jo' }, { text: 'sé', font: { bold: true } }] },
            'L',
            'Peña',
            new Date('1970-01-05'),
            'M',
          ],
          [
            'E2',
            531471002,
            { formula: 'X1', result: 'Zoë' },
            null,
            "O'Hara",
            new Date('1985-12-25T18:00Z'),
            'F',
          ],
          ['Total', { formula: 'COUNT(B4:B5)', result: 2 }],
        ]);
        sheet.getCell('A4').numFmt = '000';
        sheet.getCell('B4').numFmt = '000\\-00\\-0000';
      });
      expect((await read(content)).values).toEqual(EXPECTED);
    },
  );

  test.each([
    ['"E"0000', 42, 'E0042'],
    ['\\E0000', 123456, 'E123456'],
    ['000"-A"', 42, '042-A'],
    ['00-000', 1042, '01-042'],
    ['"Day "General', 42, 'Day 42'],
    ['[Blue]0000_);(0000)', 42, '0042'],
    ['[<100]"A"000;"B"000', 420, 'B420'],
    ['#,##0.00', 1042, '1042'],
    ['"E"@', '042', 'E042'],
  ])('the format %s shows %s as %s', async (numFmt, value, id) => {
    const content = await workbook((book) => {
      plain(book);
      Object.assign(book.getWorksheet('Staff').getCell('A2'), { value, numFmt });
    });
    expect((await read(content)).values[0].employee_id).toBe(id);
  });

  test('parts are found through their relationships, whatever their names', async () => {
    const parts = unzipSync(
      await workbook((book) => {
        plain(book);
        Object.assign(book.getWorksheet('Staff').getCell('A2'), { value: 7, numFmt: '000' });
      }),
    );
    const renamed = (name, blank) =>
      name
        .replaceAll('xl/', 'data/')
        .replace(/(workbook|sharedStrings|styles|sheet1)\.xml/g, `my${blank}$1.xml`);
    const content = zipOf(
      Object.fromEntries(
        Object.entries(parts).map(([name, bytes]) => [
          renamed(name, ' '),
          name.endsWith('.rels') ? renamed(Buffer.from(bytes).toString(), '%20') : bytes,
        ]),
      ),
    );
    expect((await read(content)).values).toEqual(EXPECTED);
  });

  test('two sheets of employees are a question, which --sheet answers', async () => {
    const content = await workbook((book) => [plain(book, 'East'), plain(book, 'West')]);
    expect(await refusal(content)).toContain('--sheet');
    expect((await read(content, { sheet: 'west' })).values).toEqual(EXPECTED);
  });

  test('a cut-off workbook, another zip, and one that unpacks to far more are refused', async () => {
    expect(await refusal((await workbook(plain)).subarray(0, 3000))).toContain('damaged');
    expect(await refusal(zipOf({ 'staff.csv': text() }))).toContain('not an .xlsx workbook');
    expect(await refusal(zipOf({ 'xl/workbook.xml': ' '.repeat(2 ** 25) }))).toContain(
      'unpacks to 32 MB',
    );
  });
});
