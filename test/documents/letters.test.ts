import { execFileSync } from 'node:child_process';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { printingAdvice } from '../../documents/employees/printing-advice.ts';
import { asText } from '../../documents/render/as-text.ts';
import { asPdf } from '../../documents/render/as-pdf.ts';
import { caseLetter } from '../../documents/verification/letters/case-letter.ts';
import { CAUSES } from '../../domain/verification/case-causes.ts';
import { pdfPages } from '../support/pdf.ts';
import { person } from '../support/people.ts';
import { scratchFile } from '../support/scratch.ts';

const employer = {
  name: 'Invented County Community College',
  address: ['Payroll, Room 4', '9 Mill Road', 'Salem, MA 01970'],
  contact: 'the payroll office at extension 204',
};
const employee = person(1, {
  first_name: 'María José',
  middle_name: 'Guadalupe',
  last_name: 'Nguyễn de la Cruz',
  address_1: '1 Elm St',
  address_2: 'Apt 2',
  city: 'Salem',
  state: 'MA',
  zip: '01970',
});
const causes = Object.keys(CAUSES);

async function printed(language) {
  const occasion = { employer, language, today: '2026-12-20', replyBy: '2027-01-19' };
  return scratchFile(
    'l.pdf',
    await buffer(asPdf(causes.map((cause: any) => caseLetter(employee, cause, occasion)))),
  );
}

test.each([
  ['en', /9 Mill Road.*your immigration status.*by January 19, 2027.*Your signature/],
  ['es', /9 Mill Road.*situación migratoria.*19 de enero de 2027.*Su firma/],
])(
  'each letter in %s is one page, with a reply-by date and a line to sign',
  async (language, wanted) => {
    const pages = pdfPages(await printed(language));
    expect(pages).toEqual(causes.map(() => expect.stringMatching(wanted)));
    expect(pages.join()).not.toMatch(/I-9|applicants/);
  },
);

test('the wording fits the cause', async () => {
  const pages = pdfPages(await printed('en'));
  expect(pages[causes.indexOf('deceased')]).toMatch(/^(?!.*typing).*has died/);
  expect(pages[causes.indexOf('ssn-missing')]).toContain('We need your Social Security number');
});

test("a #10 envelope's window shows the address and nothing else, however the sheet slides", async () => {
  const path = await printed('en');
  const within = (top, bottom) =>
    execFileSync(
      'pdftotext',
      ['-l', '1', '-x', '0', '-W', '400', '-y', `${top}`, '-H', `${bottom - top}`, path, '-'],
      { encoding: 'utf8' },
    ).trim();
  const address = 'María José Guadalupe Nguyễn de la Cruz\n1 Elm St\nApt 2\nSalem, MA 01970';
  expect([within(147, 228), within(140, 262)]).toEqual([address, address]);
});

test.each([
  [
    'en',
    /verify that your Social Security number is correct/,
    'your date of birth below',
    'write your Social Security number',
    'ssa.gov/locator, or 1-800-772-1213',
  ],
  [
    'es',
    /erifique que su número de Seguro Social sea correcto/,
    'abajo su fecha de nacimiento',
    'Escriba abajo su número',
    'ssa.gov/es, o 1-800-772-1213',
  ],
])(
  'each letter in %s asks for what its cause needs, and keeps addresses whole',
  async (language, verify, birthDate, number, address) => {
    const pages = pdfPages(await printed(language));
    expect(causes.filter((_, at) => !verify.test(pages[at]))).toEqual(['ssn-missing']);
    expect(pages[causes.indexOf('birth-date-mismatch')]).toContain(birthDate);
    expect(pages[causes.indexOf('ssn-missing')]).toContain(number);
    expect(pages).toEqual(causes.map(() => expect.stringContaining(address)));
  },
);

test('whoever prints is told which letters cannot be mailed', () => {
  const occasion: any = { employer, language: 'en', today: '2026-12-20', replyBy: '2027-01-19' };
  const advice = (...rows) =>
    asText(printingAdvice(rows.map((row) => caseLetter(row, 'name-mismatch', occasion))));
  expect(advice(employee, person(2), person(3, { city: 'Salem' }))).toContain(
    'no full mailing address for E0002, E0003.',
  );
  expect(advice(employee)).not.toContain('mailing address');
});
