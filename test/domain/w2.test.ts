import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { checkW2FileOffline } from '../../office/w2/offline.ts';
import { efw2, efw2Records, w2Of } from '../support/efw2.ts';
import { people, person } from '../support/people.ts';

const check = (content) =>
  checkW2FileOffline({ name: 'W2REPORT', content: Buffer.from(content) }, () => undefined);
const found = async (content) =>
  (await check(content)).findings.first(Infinity).map(({ line, code }) => `${line} ${code}`);
const lines = (...employers) => [...efw2Records(employers)];
const ann = person(1);
const BASE = 18_450_000;

test.each([
  ['sound amounts', {}, {}, []],
  ['exactly the base', { oasdi: BASE }, {}, []],
  ['a cent over the base, with tips', { oasdi: BASE, tips: 1 }, {}, ['over-wage-base']],
  ["last year's base", { oasdi: BASE }, { year: 2025 }, ['over-wage-base', 'oasdi-tax-differs']],
  ["a cent over the year's most tax", { oasdi: BASE, tax: 1_143_901 }, {}, ['oasdi-tax-differs']],
  ['tax a dollar off', { tax: 310_100 }, {}, []],
  ['tax a dollar and a cent off', { tax: 309_899 }, {}, ['oasdi-tax-differs']],
  ["2011's rate", { tax: 210_000 }, { year: 2011 }, []],
  ['low Medicare wages', { tips: 100, medicare: 5_000_099 }, {}, ['medicare-below-oasdi']],
  ['Medicare tax alone', { oasdi: 0, medicareTax: 1 }, {}, ['tax-without-wages']],
  ['Social Security tax alone', { oasdi: 0, tax: 1 }, {}, ['tax-without-wages']],
  ['tax on tips alone', { oasdi: 0, tips: 10_000 }, {}, []],
  ['household wages at the minimum', { oasdi: 300_000 }, { code: 'H' }, []],
  ['household wages below it', { oasdi: 299_999 }, { code: 'H' }, ['below-household-minimum']],
  ['no household wages', { oasdi: 0 }, { code: 'H' }, []],
  ['code Q with Medicare only', { oasdi: 0, medicare: 100 }, { code: 'Q' }, []],
  ['code Q with Social Security', {}, { code: 'Q' }, ['wages-not-allowed']],
  ['code X with Medicare', { oasdi: 0, medicare: 100 }, { code: 'X' }, ['wages-not-allowed']],
])('%s', async (_, amounts, employer, codes) => {
  expect(await found(efw2([w2Of(ann, amounts)], employer))).toEqual(
    codes.map((code) => `3 ${code}`),
  );
});

test("one person's records are added for each EIN and year, and zero SSNs never", async () => {
  const half = (ssn) => w2Of({ ...ann, ssn }, { oasdi: 10_000_000 });
  const file = lines(
    { w2s: [half(ann.ssn), half('000000000'), half('000000000'), half('900701234')] },
    { ein: '987654321', w2s: [half(ann.ssn)] },
    { year: 2025, w2s: [half(ann.ssn)] },
    { w2s: [half(ann.ssn)] },
  ).join('\n');
  expect(await found(file)).toEqual([
    '3 over-wage-base',
    '3 oasdi-tax-differs',
    '4 ssn-missing',
    '5 ssn-missing',
    '5 duplicate',
    '6 ssn-impossible',
    '15 duplicate',
  ]);
  expect((await check(file)).findings.first(1)[0].detail).toBe(
    '$200,000.00 against $184,500.00, in lines 3, 15 together',
  );
});

test('each wrong total is found, in its place', async () => {
  const file = lines(
    { w2s: people(2).map((each) => w2Of(each, { oasdi: 0, medicare: 7 })) },
    { w2s: [w2Of({ ...ann, ssn: '000000000' })] },
  );
  expect(await found(file.toSpliced(2, 1).join('\n'))).toEqual([
    ...Array.from({ length: 3 }, () => '4 totals-differ'),
    '6 ssn-missing',
    '8 totals-differ',
  ]);
});

const MANY = lines({
  w2s: [...people(400), { ...ann, ssn: '666001234' }].map((each) => w2Of(each)),
});
const text = (end, change = (line) => line) => MANY.map((line) => change(line) + end).join('');

test.each(
  Object.entries({
    CRLF: text('\r\n'),
    LF: text('\n'),
    CR: text('\r'),
    'no line ends': text(''),
    'one line end, and an end-of-file mark': `${text('')}\r\n\x1a`,
    'trimmed blanks': text('\r\n', (line) => line.trimEnd()),
    'a byte-order mark': `\ufeff${text('')}`,
    'UTF-16': Buffer.from(`\ufeff${text('\r\n')}`, 'utf16le'),
    'an accent counted as one': text('\n', (line) => line.replace('ANN', 'ZOË')),
    'an accent counted as two': text('', (line) => line.replace('ANN ', 'ZOË')),
    'Latin-1': Buffer.from(
      text('\n', (line) => line.replace('ANN', 'ZOË')),
      'latin1',
    ),
    'a zip': zipSync({ 'W2REPORT.txt': Buffer.from(text('\r\n')), '__MACOSX/._W2': Buffer.of(1) }),
  }),
)('a file with %s is read the same', async (_, content) => {
  expect([(await check(content)).records, await found(content)]).toEqual([
    401,
    ['403 ssn-impossible'],
  ]);
});

test('a file in lower case is read, with a warning for each record', async () => {
  expect((await check(text('\n').toLowerCase())).counts).toEqual({
    'format-differs': 405,
    'ssn-impossible': 1,
  });
});

test("the states' records are passed over", async () => {
  const [ra, re, rw, rt, rf] = lines({ w2s: [w2Of(ann)] });
  expect(await found([ra, re, rw, 'RS06', 'RS32', rt, 'RV', rf].join('\n'))).toEqual([]);
});

test.each(
  Object.entries({
    'is empty': '',
    'line 100: the file ends after this RW record, without the final RF record, so it is cut off':
      MANY.slice(0, 100).join('\n'),
    'line 3: in this RW record, positions 199-209 (federal tax) must be digits, filled with zeros. The line has only 200 characters, so it may be cut off':
      text('').slice(0, 1024 + 200),
    'line 2: the records are out of order: RW follows RA, where RE belongs': MANY.toSpliced(
      1,
      1,
    ).join('\n'),
    'line 406: there is more after the final RF record': text('\n') + text('\n'),
    'line 3: in this RW record, the line has 513 characters, not 512': text('\n', (line) =>
      line.startsWith('RW') ? `${line}X` : line,
    ),
    'line 4: this is no EFW2 record': MANY.toSpliced(3, 0, '531471001 LEE').join('\n'),
    'an EFW2C file': `RCA123456789${' '.repeat(1012)}`,
    "a file for SSA's verification service": '531471001TPV214LEE',
    'no EFW2 file': 'Rate,ssn\n1,531471001',
    'more than one file': zipSync({ a: Buffer.of(1), b: Buffer.of(1) }),
    'damaged, or has a password': zipSync({ a: Buffer.from(text('\n')) }).subarray(0, 200),
    'no Social Security wage base for 2028': efw2([w2Of(ann)], { year: 2028 }),
  }),
)('refused: %s', async (cause, content) => {
  const { fullText } = await check(content).catch((error) => error);
  expect(fullText).toContain(cause);
  expect(fullText).not.toMatch(/53147/);
});
