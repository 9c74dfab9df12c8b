import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { w2Verdict } from '../../documents/w2/report.ts';
import { checkW2FileOffline } from '../../office/w2/offline.ts';
import { efw2Records, put, RO_TO_RU, RW_TO_RT, w2Of } from '../support/efw2.ts';
import { person } from '../support/people.ts';

const check = (content) =>
  checkW2FileOffline({ name: 'W2REPORT', content: Buffer.from(content) }, () => undefined);
const findings = async (file) => (await check(file.join('\n'))).findings.first(Infinity);
const found = async (file) => (await findings(file)).map(({ line, code }) => `${line} ${code}`);
const lines = (...employers) => [...efw2Records(employers)];
const ann = person(1);
const fileOf = (amounts = {}, employer = {}) => lines({ ...employer, w2s: [w2Of(ann, amounts)] });
const edited = (file, line, at, text) => file.with(line - 1, put(file[line - 1], at, text));
const fixture = (name) => readFileSync(`test/fixtures/files/w2-${name}.txt`, 'latin1').split('\n');

test.each([
  ['rt-box12', ['5 totals-differ', '5 totals-differ']],
  ['ru-wrong', ['6 totals-differ', '6 totals-differ']],
  ['tp-no-occupation-no-ru', ['3 occupation-missing', '4 format-differs', '5 totals-differ']],
  ['blank-names', ['3 required-missing']],
  ['bad-ein', ['2 required-missing']],
  ['no-rw', ['2 required-missing']],
  ['lowercase-blank-money', ['3 format-differs', '3 format-differs']],
  ['duplicate', ['4 duplicate']],
  ['agent', []],
  ['uncollected-code-m', []],
  ['household-2021', []],
  ['zero-ssn-same-name', ['3 ssn-missing', '4 ssn-missing', '5 ssn-missing', '5 required-missing']],
])('w2-%s.txt', async (name, expected) => {
  expect(await found(fixture(name))).toEqual(expected);
});

test.each([
  ...[3, ...RW_TO_RT.map(([, at]) => at)].map((at) => ['RT', 5, at]),
  ...[3, ...RO_TO_RU.map(([, at]) => at)].map((at) => ['RU', 6, at]),
  ['RF', 7, 8],
])('a wrong figure in %s, line %i, at position %i is found', async (_, line, at) => {
  // Every amount differs from the others, so a total that is set against the wrong field shows.
  const distinct = (positions) => Object.fromEntries(positions.map(([start]) => [start, start]));
  const file = fileOf({ rw: distinct(RW_TO_RT), ro: distinct(RO_TO_RU) });
  const wrongTotals = async (each) => (await found(each)).filter((text) => /totals/.test(text));
  expect(await wrongTotals(file)).toEqual([]);
  expect(await wrongTotals(edited(file, line, at, '1'))).toEqual([`${line} totals-differ`]);
});

const OPTIONAL = fileOf({ ro: { 12: 100 } });
const blank = ' '.repeat(11);
const twice = (one, other = one, who = ann) => lines({ w2s: [w2Of(who, one), w2Of(who, other)] });

test.each([
  ['RO without RU', OPTIONAL.toSpliced(5, 1, 'RV'), ['5 totals-differ']],
  ['RU without RO', OPTIONAL.toSpliced(3, 1), ['5 totals-differ', '5 totals-differ']],
  [
    'two employers with RO',
    lines(...[2025, 2026].map((year) => ({ year, w2s: [w2Of(ann, { ro: { 12: 1 } })] }))),
    [],
  ],
  ['tax on sick pay, which is no sum', edited(fileOf(), 4, 339, '7'), []],
  ['no first name', edited(fileOf(), 3, 12, blank), ['3 required-missing']],
  ['no last name', edited(fileOf(), 3, 42, blank), ['3 required-missing']],
  ['no employer name', edited(fileOf(), 2, 40, blank), ['2 required-missing']],
  [
    'a second employer without W-2s',
    lines({ w2s: [w2Of(ann)] }, { w2s: [] }),
    ['5 required-missing'],
  ],
  ...['', '12-345678', '071234567', '891234567'].flatMap((ein) => [
    [`the EIN "${ein}"`, fileOf({}, { ein }), ['2 required-missing']],
    [`the client's EIN "${ein}"`, fileOf({}, { agent: '1', client: ein }), ['2 required-missing']],
  ]),
  ["an impossible submitter's EIN", edited(fileOf(), 1, 3, '07'), ['1 required-missing']],
  ['a self-employed submitter', edited(fileOf(), 1, 3, '000000000'), []],
  ['cash tips with a code', fileOf({ ro: { 232: 1 }, occupation: '101' }), []],
  [
    'cash tips with a second code only',
    fileOf({ ro: { 232: 1 }, occupation: '   101' }),
    ['3 occupation-missing'],
  ],
  [
    'cash tips with half a code',
    fileOf({ ro: { 232: 1 }, occupation: '10' }),
    ['3 occupation-missing'],
  ],
  [
    'cash tips before 2026',
    fileOf({ ro: { 232: 1 } }, { year: 2025 }),
    ['4 format-differs', '6 format-differs'],
  ],
  ['an amount in a retired field', edited(fileOf(), 3, 265, '00000000100'), ['3 format-differs']],
  ['one blank amount in box 12', edited(fileOf(), 3, 287, blank), ['3 format-differs']],
  ['a blank total', edited(fileOf(), 4, 25, ' '.repeat(15)), ['4 format-differs']],
  [
    "2026's fields blank in 2025",
    edited(fileOf({ ro: { 12: 1 } }, { year: 2025 }), 4, 155, blank.repeat(9)),
    [],
  ],
  ["lower case in the employer's name", edited(fileOf(), 2, 40, 'Acme'), ['2 format-differs']],
  ['lower case in email', edited(edited(fileOf(), 2, 279, 'a@b.org'), 1, 446, 'a@b.org'), []],
  ['a signature PIN', edited(fileOf(), 2, 319, 'S-123456-6'), []],
  ['a mistyped signature PIN', edited(fileOf(), 2, 319, 'S-123456-4'), ['2 format-differs']],
  ['uncollected tax under A and M', fileOf({ tax: 300_000, ro: { 67: 4000, 155: 6000 } }), []],
  [
    'uncollected Medicare tax',
    fileOf({ tax: 300_000, ro: { 166: 10_000 } }),
    ['3 oasdi-tax-differs'],
  ],
  ['tax both withheld and uncollected', fileOf({ ro: { 67: 4000 } }), ['3 oasdi-tax-differs']],
  ['A and B together in 2025', fileOf({ tax: 303_800, ro: { 23: 7650 } }, { year: 2025 }), []],
  [
    'too little under A and B',
    fileOf({ tax: 300_000, ro: { 23: 7650 } }, { year: 2025 }),
    ['3 oasdi-tax-differs'],
  ],
  ["a railroad's uncollected tax", fileOf({ oasdi: 0, ro: { 67: 4000 } }, { code: 'X' }), []],
  ['two W-2s with other wages', twice({}, { oasdi: 100 }), []],
  [
    'two W-2s that only carry box 12',
    twice({ oasdi: 0, ro: { 34: 5 } }, { oasdi: 0, ro: { 45: 5 } }),
    [],
  ],
  ['a copy under a second RE', lines({ w2s: [w2Of(ann)] }, { w2s: [w2Of(ann)] }), ['6 duplicate']],
  [
    'a copy without an SSN',
    twice({}, {}, { ...ann, ssn: '000000000' }),
    ['3 ssn-missing', '4 ssn-missing', '4 duplicate'],
  ],
  [
    "2021's household minimum",
    fileOf({ oasdi: 229_999 }, { year: 2021, code: 'H' }),
    ['3 below-household-minimum'],
  ],
  ["2027's figures", fileOf({ oasdi: 19_230_000 }, { year: 2027, code: 'H' }), []],
])('%s', async (_, file, expected) => {
  expect(await found(file)).toEqual(expected);
});

test("the employer is an agent's client under code 1 only", async () => {
  const forClients = (agent) =>
    lines(
      ...['222222222', '333333333'].map((client, index) => ({
        agent,
        client,
        w2s: [w2Of(ann, { oasdi: 10_000_000 + index })],
      })),
    );
  expect((await check(fixture('agent').join('\n'))).employers).toBe(2);
  expect(await found(forClients('1'))).toEqual([]);
  expect(await found(forClients('2'))).toContain('3 over-wage-base');
});

test('a Form W-2c is advised only where SSA can tell whose W-2 it corrects', async () => {
  const advice = async (file) =>
    (await findings(file))
      .filter(({ code }) => code === 'ssn-missing')
      .map(({ detail }) => detail.match(/call SSA|W-2c/g).join());
  const w2s = ['Lee', 'Moss'].map((last_name) => w2Of({ ...ann, last_name, ssn: '000000000' }));
  expect(await advice(fixture('zero-ssn-same-name'))).toEqual(['call SSA', 'call SSA', 'call SSA']);
  expect(await advice(lines({ w2s }, { ein: '987654321', w2s: [w2s[0]] }))).toEqual([
    'W-2c',
    'W-2c',
    'W-2c',
  ]);
});

test("a state's file is refused as one, however its other records are laid out", async () => {
  const state = fixture('state-only');
  for (const file of [state, state.slice(1), state.slice(2, 4), edited(state, 2, 219, ' ')])
    await expect(found(file)).rejects.toThrow("is a state's W-2 file");
  await expect(found(fileOf().toSpliced(2, 0, 'RS06'))).rejects.toThrow(
    'line 3: the records are out of order',
  );
});

test.each([
  ['outside plain ASCII', edited(fileOf(), 3, 12, 'ZOË')],
  ['does not have 512 characters', fileOf().map((line) => line.trimEnd())],
  ['byte-order mark', fileOf().with(0, `\ufeff${fileOf()[0]}`)],
  ['unused amounts blank', edited(fileOf(), 3, 276, blank.repeat(19))],
  ['begins with 00', fileOf({}, { ein: '001234567' })],
])('the verdict is not "Nothing was found" beside the note "%s"', async (note, file) => {
  const result = await check(file.join('\n'));
  expect(result.notes.slice(1)).toEqual([expect.stringContaining(note)]);
  expect(w2Verdict(result)).toContain("departs from SSA's layout");
  expect(w2Verdict(await check(fileOf().join('\n')))).toBe('Nothing was found in 1 W-2.');
});
