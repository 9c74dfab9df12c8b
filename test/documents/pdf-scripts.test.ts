import { execFileSync } from 'node:child_process';
import { buffer } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { facts, heading, paragraph, steps, table } from '../../documents/blocks.ts';
import { printingAdvice } from '../../documents/employees/printing-advice.ts';
import { unprintableIn } from '../../documents/employees/unprintable.ts';
import { asPdf } from '../../documents/render/as-pdf.ts';
import { asText } from '../../documents/render/as-text.ts';
import { caseLetter } from '../../documents/verification/letters/case-letter.ts';
import { person } from '../support/people.ts';
import { scratchFile } from '../support/scratch.ts';

const employer = { name: 'Acme', address: ['9 Mill Road'], contact: 'payroll' };

function letter(changes = {}, employerChanges = {}) {
  return caseLetter(
    person(1, { address_1: '1 Elm St', city: 'Salem', ...changes }),
    'name-mismatch',
    {
      employer: { ...employer, ...employerChanges },
      language: 'en',
      today: '2026-12-20',
      replyBy: '2027-01-19',
    },
  );
}

/** The characters of each line as they stand on the page, from left to right and without spaces. */
async function drawnLines(changes) {
  const path = scratchFile('a.pdf', await buffer(asPdf([{ ...letter(), ...changes }])));
  const boxes = execFileSync('pdftotext', ['-bbox', path, '-'], { encoding: 'utf8' });
  const lines = new Map();
  for (const [, x, y, word] of boxes.matchAll(/xMin="([\d.]+)" yMin="([\d.]+)".*>(.+)<\/word>/g))
    lines.set(y, [...(lines.get(y) ?? []), { x: Number(x), word }]);
  return [...lines.values()].map((words) =>
    words
      .toSorted((a, b) => a.x - b.x)
      .map(({ word }) => word)
      .join(''),
  );
}

/** A word as it is drawn, with its last letter on the left. */
const rtl = (word) => [...word].toReversed().join('');

describe('right-to-left text', () => {
  const dana = 'דנה';
  const levi = 'לוי';
  const street = 'רחוב';
  const nile = 'نيل';

  test.each([
    ['a name', `${dana} ${levi}`, rtl(levi) + rtl(dana)],
    ['a name in a sentence', `Dear ${dana} ${levi},`, `Dear${rtl(levi)}${rtl(dana)},`],
    ['brackets', `${dana} (${levi})`, `(${rtl(levi)})${rtl(dana)}`],
    ['digits and Latin', `${street} 12 [Apt 4B]`, `[Apt4B]12${rtl(street)}`],
    ['Arabic digits', `١٢٣ ${nile}`, `${rtl(nile)}١٢٣`],
    ['Arabic digits alone', 'Box ١٢٣', 'Box١٢٣'],
  ])('%s is in order, wherever it stands', async (_, text, drawn) => {
    const lines = await drawnLines({
      employer: { ...employer, name: text, address: [text] },
      addressee: [text],
      blocks: [paragraph(text), heading(text), table([text], [[text]]), facts([['', text]])],
    });
    expect(lines.filter((line) => line === drawn)).toHaveLength(8);
  });

  test('a wrapped paragraph begins on its first line, and keeps its direction', async () => {
    const lines = await drawnLines({
      blocks: [paragraph(`${dana} ${'word '.repeat(30)}${levi}.`)],
    });
    expect(lines.filter((line) => line.includes('word'))).toEqual([
      expect.stringMatching(`^(word)+${rtl(dana)}$`),
      expect.stringMatching(`^\\.${rtl(levi)}(word)+$`),
    ]);
  });

  test('a footer that is cut short is still in order', async () => {
    const lines = await drawnLines({ blocks: [], footer: `${dana} ${levi} `.repeat(40) });
    expect(lines).toContainEqual(expect.stringMatching(`^…(${rtl(levi)}${rtl(dana)})+`));
  });
});

describe('characters that the font lacks', () => {
  const nothing = { addresses: [], details: [], employer: false };

  test.each([
    ['address_1', '1 東京通り'],
    ['address_2', 'Apt 🏠'],
    ['city', 'दिल्ली'],
    ['zip', '〒100'],
    ['name_suffix', '님'],
    ['city', 'Sa\u202elem'],
    ['city', 'Montr\ufffdal'],
  ])('a letter is not to be mailed if its %s is %j', (column, value) => {
    const documents = [letter({ [column]: value }), letter({ employee_id: 'E2' })];
    expect(unprintableIn(documents)).toMatchObject({ addresses: ['E0001'], employer: false });
    expect(asText(printingAdvice(documents))).toContain('Do not mail the letter for E0001:');
  });

  test.each([{ name: '東京 Inc.' }, { address: ['東京'] }, { contact: '田中' }])(
    'no employee is blamed for the employer’s %j',
    (changes) => {
      const documents = [letter({}, changes)];
      expect(unprintableIn(documents)).toEqual({ ...nothing, employer: true });
      expect(asText(printingAdvice(documents))).toContain("The employer's name, address or");
    },
  );

  test.each([
    { employeeId: '東1' },
    { footer: '東' },
    { blocks: [table(['Dependent'], [['東']])] },
    { blocks: [steps(['東'])] },
    // Only the bold font lacks this letter.
    { blocks: [heading('𝖠')] },
  ])('they are found in %j', (changes) => {
    const document = { ...letter(), ...changes };
    expect(unprintableIn([document])).toEqual({ ...nothing, details: [document.employeeId] });
  });

  test.each(['Nguye\u0302\u0303n', 'Ελένη', 'Иван', 'שָׁלוֹם', 'علی\u200cرضا', 'a\tb', '𝖠'])(
    'there is no warning for %j',
    (city) => expect(unprintableIn([letter({ city })])).toEqual(nothing),
  );
});
