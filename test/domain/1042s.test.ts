import { writeFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import Big from 'big.js';
import fc from 'fast-check';
import { iso31661 } from 'iso-3166';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { printedName } from '../../documents/1042s/box-text.ts';
import { irisFile } from '../../documents/1042s/iris.ts';
import { printedCopies, RECIPIENT_COPIES } from '../../documents/1042s/printed-copies.ts';
import { printableFormTest, unprintableAgentAlerts } from '../../documents/1042s/unprintable.ts';
import { readCountry } from '../../domain/1042s/countries.ts';
import { irsText } from '../../domain/1042s/irs-text.ts';
import { paymentReader } from '../../domain/1042s/payment.ts';
import { Recipients } from '../../domain/1042s/recipients.ts';
import { selectFrom } from '../../domain/1042s/selection.ts';
import { agentIn, form1042s } from '../../domain/1042s/settings.ts';
import { paymentTotal, totalsOf } from '../../domain/1042s/totals.ts';
import { taxYear } from '../../domain/1042s/tax-year.ts';
import { AGENT, payment } from '../support/1042s.ts';
import { pdfPages } from '../support/pdf.ts';
import { scratchFolder } from '../support/scratch.ts';

const agent = form1042s.parse(AGENT)!;

function select(rows, { year = '2025', earlier = [] as any[] } = {}) {
  const recipients = new Recipients();
  const read = paymentReader(undefined);
  for (const row of rows)
    recipients.add(
      read(payment(row), (column, message) => {
        throw new Error(`${column} ${message}`);
      }),
    );
  return selectFrom(
    recipients.all(),
    taxYear(year),
    'CA',
    earlier,
    printableFormTest(taxYear(year), agent),
  );
}

const xmlOf = (rows, own = agent) =>
  [...irisFile(taxYear('2025'), own, select(rows).forms, 'run')!].join('');

/** The texts of each element that has any, by its name. */
function textsIn(xml) {
  const texts = {} as Record<string, string[]>;
  const parser = new SaxesParser();
  let name = '';
  parser.on('opentag', (tag) => (name = tag.name));
  parser.on('text', (text) => text.trim() && (texts[name] ??= []).push(text));
  parser.write(xml).close();
  return texts;
}

describe('boxes', () => {
  test('cents are added first, and each box is rounded once, half up', () => {
    const [form] = select(
      Array.from({ length: 3 }, () => ({ gross: '33.50', tax_withheld: '10.05' })),
    ).forms;
    expect(form).toMatchObject({
      formId: '2025000001',
      gross: 101,
      withheld: 30,
      net: null,
      credit: 30,
    });
  });

  test('boxes 6 and 10 follow from the rounded boxes', () => {
    const row = { gross: '100.50', allowance: '10.49', tax_withheld: '30.50', tax_repaid: '3.49' };
    expect(select([row]).forms).toMatchObject([
      { gross: 101, allowance: 10, net: 91, withheld: 31, repaid: 3, credit: 28 },
    ]);
  });

  test('a reversal is taken off, and there is a form for each income code, rate and exemption', () => {
    const { forms } = select([
      {},
      { gross: '-400', tax_withheld: '-120', employee_id: 's1' },
      { income_code: '17' },
      { tax_rate: '14', exemption_code: '2' },
      { tax_rate: '14', exemption_code: '04 - Treaty' },
    ]);
    expect(
      forms.map(({ incomeCode, rate, exemptionCode, gross }) =>
        [incomeCode, rate, exemptionCode, gross].join(),
      ),
    ).toEqual(['17,30,00,1000', '18,30,00,600', '18,14,02,1000', '18,14,04,1000']);
  });

  test('every payment is on a form or held, and their order changes nothing', () => {
    const cents = fc
      .integer({ min: -50_000, max: 900_000 })
      .map((amount) => new Big(amount).div(100).toFixed());
    const row = fc.record({
      employee_id: fc.constantFrom('A', 'B', 'C10', 'C9'),
      income_code: fc.constantFrom('16', '18', '99'),
      gross: cents,
      tax_withheld: cents,
    });
    fc.assert(
      fc.property(fc.array(row, { minLength: 1, maxLength: 30 }), (rows) => {
        const selection = select(rows);
        const totals = totalsOf(selection);
        expect(paymentTotal(Object.values(totals.payments))).toEqual(
          paymentTotal(
            rows.map(({ gross, tax_withheld }) => ({ payments: 1, gross, withheld: tax_withheld })),
          ),
        );
        expect(Math.abs(totals.gross - Number(totals.payments.written.gross))).toBeLessThanOrEqual(
          totals.forms / 2,
        );
        expect(select(rows.toReversed())).toEqual(selection);
      }),
      { seed: 1042 },
    );
  });
});

test.each([
  ['code-unknown', [{ income_code: '06' }], 'income code "06"'],
  ['code-unknown', [{ exemption_code: '09' }], 'exemption code "09"'],
  ['code-unknown', [{ tax_rate: '0.14' }], '"0.14" is unknown to this job; write 14% as 14'],
  ['code-unknown', [{ tax_rate: '' }], 'rate is empty'],
  ['no-income', [{}, { gross: '-1000', tax_withheld: '-300' }], 'zero or less'],
  ['no-income', [{ gross: '0.49' }], 'zero or less'],
  ['no-income', [{ tax_withheld: '-5' }], 'less than zero'],
  ['no-income', [{ state_tax: '-5' }], 'less than zero'],
  ['exemption-missing', [{ tax_rate: '0' }], 'A rate of 0%'],
  ['allowance-invalid', [{ allowance: '1001' }], 'above gross'],
  ['allowance-invalid', [{ allowance: '1', income_code: '43' }], 'takes no allowance'],
  ['repaid-too-much', [{ tax_repaid: '301' }], 'repaid'],
  ['country-unknown', [{ country: '' }], 'no country'],
  ['country-unknown', [{ country: 'Korea' }], '"Korea"'],
  ['country-unknown', [{ country: 'ABCPR1234K' }], '"•••"'],
  ['country-unknown', [{ country: 'USA' }], 'United States'],
  ['country-unknown', [{ address_country: 'Atlantis' }], '"Atlantis"'],
  ['address-missing', [{ address_1: '' }], 'no street'],
  ['address-missing', [{ city: '' }], 'no city'],
  ['address-missing', [{ zip: '9561' }], 'ZIP'],
  ['address-missing', [{ state: 'ON' }], 'no address_country'],
  ['address-missing', [{ city: 'Cagliari', state: 'CA', zip: '09124' }], 'may be foreign'],
  ['address-missing', [{ city: 'Palermo', state: 'PA', zip: '90133' }], 'may be foreign'],
  ['address-missing', [{ city: 'Varese', state: 'VA', zip: '21100' }], 'may be foreign'],
  ['address-missing', [{ city: 'Rieti', state: 'RI', zip: '02100' }], 'may be foreign'],
  ['address-missing', [{ city: 'Perth', state: 'WA', zip: '6000' }], 'no address_country'],
  ['address-missing', [{ city: 'Sao Luis', state: 'MA', zip: '65010-000' }], 'no address_country'],
  ['address-missing', [{ city: '北京', address_country: 'China' }], 'non-Latin'],
  ['tin-missing', [{ tin: '', exemption_code: '01' }], 'Exemption 01'],
  [
    'tin-missing',
    [{ tin: 'Applied for', exemption_code: '04', income_code: '16' }],
    'Exemption 04',
  ],
  ['recipient-differs', [{}, { last_name: 'Chang' }], 'name'],
  ['recipient-differs', [{}, { tin: '912701002' }], 'TIN'],
  ['recipient-differs', [{}, { country: 'Taiwan' }], 'country'],
  ['name-unreadable', [{ last_name: '张' }], 'non-Latin'],
  ['name-unreadable', [{ last_name: 'MuÃ±oz' }], 'encoding'],
  ['name-unreadable', [{ first_name: '-', last_name: '' }], 'no name'],
])('%s holds %j', (reason, rows, detail) => {
  expect(select(rows)).toMatchObject({
    forms: [],
    held: [{ employeeId: 'S1', reason, detail: expect.stringContaining(detail) }],
  });
});

test('a 14% scholarship needs an exemption code from 2026', () => {
  const rows = [{ income_code: '16', tax_rate: '14' }, { employee_id: 'S2' }];
  expect(select(rows).held).toEqual([]);
  expect(select(rows, { year: '2026' })).toMatchObject({
    held: [{ reason: 'exemption-missing' }],
    forms: [{ formId: '2026000001' }],
  });
  expect(() => taxYear('2024')).toThrow('only for 2025 and 2026');
});

test.each([
  [[], { tax_withheld: '301' }],
  [[], { tax_withheld: '350', tax_repaid: '50' }],
  [[], { allowance: '500', tax_withheld: '150' }],
  [['tax-differs'], { tax_withheld: '301.01' }],
  [['treaty-without-tin'], { exemption_code: '04', tin: '000-00-0000' }],
  [['treaty-doubtful'], { exemption_code: '04', country: 'Brazil' }],
  [['tin-unusual'], { tin: '666121234' }],
  [['tin-unusual'], { tin: '111111111' }],
  [['tin-padded'], { tin: '23456781' }],
  [['pension-exemption'], { income_code: '15' }],
  [[], { income_code: '10' }],
  [[], { income_code: '11' }],
  [['which-congo'], { country: 'Congo' }],
  [['zip-unusual'], { state: 'NV', address_country: 'USA' }],
  [
    ['address-maybe-foreign'],
    { address_1: 'Via Roma 3', city: 'Trento', state: 'TN', zip: '38122' },
  ],
  [[], { address_1: 'Segundo Hall', address_country: 'USA' }],
  [[], { address_1: 'Segundo Hall', address_2: 'P.O. Box 12' }],
  [['address-maybe-us'], { address_country: 'China' }],
  [[], { city: 'Cagliari', state: 'CA', zip: '09124', address_country: 'Italy' }],
  [['state-assumed'], { state_tax: '10' }],
  [['address-cut'], { address_1: '1 Long Street '.repeat(6) }],
])('the warnings are %j for %j', (warnings, row) => {
  expect(select([row]).review).toMatchObject([{ warnings }]);
});

test('a TIN that comes during the year is taken, and so is the latest address', () => {
  const moved = { pay_date: '2025-09-30', last_name: 'ZHANG', state: 'Massachusetts', zip: '2139' };
  expect(
    select([moved, { tin: '' }, { pay_date: '2025-12-31', tin: '', address_1: '' }]).forms,
  ).toMatchObject([
    { person: { tin: '912701001' }, address: { state: 'MA', zip: '02139', country: 'US' } },
  ]);
});

test.each([
  [{ tin: 'XXX-XX-1001' }, 'tin is masked'],
  [{ tin: '000001001' }, 'tin is masked'],
  [{ tin: '912-70-100' }, 'tin is not nine digits'],
  [{ foreign_tin: '*****123' }, 'foreign_tin is masked'],
  [{ employee_id: '912701001' }, 'holds a taxpayer number'],
  [{ employee_id: 'X1234567T', foreign_tin: '1234567T' }, 'holds a taxpayer number'],
  [{ gross: '' }, 'gross is empty'],
  [{ currency: 'JPY' }, 'currency is not US dollars'],
  [{ tax_state: 'Ontario' }, 'not a US state'],
])('%j is a fault of the file', (row, fault) => {
  expect(() => select([row])).toThrow(fault);
});

test('a later run numbers on, and tells of written forms that differ now, and of a TIN under a new ID', () => {
  const rows = [1, 2, 3, 4, 5].map((number) => ({
    employee_id: `S${number}`,
    tin: `91270100${number}`,
  }));
  const later = select(
    [
      { ...rows[0], address_1: '1 New Road' },
      { ...rows[1], gross: '1200', state_tax: '5' },
      { ...rows[2], income_code: '19' },
      { ...rows[3], tin: '912701009', last_name: 'Chang', country: 'Peru' },
      { ...rows[4], employee_id: 'X5' },
    ],
    { earlier: select(rows).forms },
  );
  expect(later.review).toMatchObject([
    { employeeId: 'S3', formId: '2025000006', warnings: [] },
    { employeeId: 'X5', warnings: ['tin-shared'] },
  ]);
  expect(later.outdated).toMatchObject([
    { employeeId: 'S2', differs: ['gross income', 'state tax'] },
    { employeeId: 'S4', differs: ['name', 'TIN', 'country'] },
    { employeeId: 'S3', differs: [] },
  ]);
  expect(JSON.stringify([later.outdated, later.review])).not.toContain('91270');
});

test("the IRS's country codes are not ISO's, and a name needs neither", () => {
  const read = (texts, list?) => texts.map((text) => readCountry(text, list));
  expect(read(['CH', 'au', 'GB', 'ES', 'DE'], 'irs')).toEqual(['CH', 'AU', 'GB', 'ES', undefined]);
  expect(read(['CH', 'au', 'GB', 'ES', 'DE'], 'iso')).toEqual(['SZ', 'AS', 'UK', 'SP', 'GM']);
  expect(read(['CH', 'US', 'U.S.A.', 'Korea'])).toEqual([undefined, 'US', 'US', undefined]);
  expect(
    read([
      'Türkiye',
      'VIET NAM',
      'Korea, Republic of (South)',
      "Côte d'Ivoire",
      'Saint Kitts & Nevis',
      'Niger',
      'Nigeria',
      'The Netherlands',
    ]),
  ).toEqual(['TU', 'VM', 'KS', 'IV', 'SC', 'NG', 'NI', 'NL']);
});

test("each of ISO's short names and three-letter codes is the country of its two-letter code", () => {
  const unlisted = iso31661.filter(({ alpha2 }) => !readCountry(alpha2, 'iso'));
  expect(
    unlisted
      .map(({ alpha2 }) => alpha2)
      .toSorted()
      .join(' '),
  ).toBe('AX BQ GF GP MQ PS RE UM YT');
  for (const { alpha2, alpha3, name } of iso31661)
    for (const text of [name, name.toUpperCase(), alpha3, alpha3.toLowerCase()])
      expect(readCountry(text, undefined), text).toBe(readCountry(alpha2, 'iso'));
});

test.each([
  ['Federal Republic of Germany', 'GM'],
  ['Grand Duchy of Luxembourg', 'LU'],
  ['Socialist Republic of Viet Nam', 'VM'],
  ['Republic of the Union of Myanmar', 'BM'],
  ['Swiss Confederation', 'SZ'],
  ['Republic of China', 'TW'],
  ["the People's Republic of China", 'CH'],
  ['Korea (the Republic of)', 'KS'],
  ["Korea (the Democratic People's Republic of)", 'KN'],
  ['Congo (the Democratic Republic of the)', 'CG'],
  ['Republic of the Congo', 'CF'],
  ['Dominican Republic (the)', 'DR'],
  ['Commonwealth of Dominica', 'DO'],
  ['Virgin Islands, British', 'VI'],
  ['Virgin Islands, U.S.', 'VQ'],
  ['Republic of Atlantis', undefined],
])('%s is %s to the IRS', (name, code) => {
  expect(readCountry(name, undefined)).toBe(code);
});

test.each([
  ['535½ Alder St', '535 1/2 Alder St'],
  ['535 ¾ Alder St', '535 3/4 Alder St'],
  ['535-⅓ Alder St', '535-1/3 Alder St'],
  ['535⅒B Alder St', '535 1/10 B Alder St'],
  ['535¹⁄₂ Alder St', '535 1/2 Alder St'],
  ['535⅟₂ Alder St', '535 1/2 Alder St'],
  ['535 1⁄2 Alder St', '535 1/2 Alder St'],
  ['Kerkstraat 12²', 'Kerkstraat 12 2'],
  ['12① Elm St', '12 1 Elm St'],
  ['12Ⓐ Elm St', '12 A Elm St'],
  ['Calle 4 N° 5, №6', 'Calle 4 N 5 No 6'],
  ['５３５ 5ᵗʰ St', '535 5th St'],
])('the street %s is filed as %s', (street, filed) => {
  expect(irsText('street', street)).toBe(filed);
});

test.each([
  [{ first_name: '', last_name: 'Sukarno' }, 'FNU Sukarno'],
  [{ first_name: 'Thảo', last_name: '' }, 'FNU Thảo'],
  [{ first_name: '.', middle_name: '-', last_name: 'Sukarno' }, 'FNU Sukarno'],
  [{ first_name: 'Seán', last_name: "O'Brien" }, "Seán O'Brien"],
])('%j is printed as %s', (row, printed) => {
  expect(select([row]).forms.map(printedName)).toEqual([printed]);
});

test.each([
  ['chapter3Status', 2, '05 to 32 or 35 to 41'],
  ['chapter3Status', 34, '05 to 32 or 35 to 41'],
  ['chapter3Status', 42, '05 to 32 or 35 to 41'],
  ['chapter4Status', 0, '01 to 50'],
  ['chapter4Status', 51, '01 to 50'],
])('settings with %s %i load, but start no run', (setting, code, allowed) => {
  const settings = { form1042s: form1042s.parse({ ...AGENT, [setting]: code }) };
  expect(() => agentIn(settings)).toThrow(
    expect.objectContaining({
      message: expect.stringContaining(`form1042s.${setting}`),
      next: expect.stringContaining(allowed),
    }),
  );
});

describe('the XML', () => {
  const word = (letters, most) => new RegExp(`^(?=.{1,${most}}$)${letters}+(?: ${letters}+)*$`);
  // From the IRS's schema for 2025.
  const LIMITS = {
    PersonFirstNm: word('[A-Za-z-]', 20),
    PersonMiddleNm: word('[A-Za-z-]', 20),
    PersonLastNm: word('[A-Za-z-]', 20),
    AddressLine1Txt: word('(?!^[/-])[A-Za-z0-9/-]', 35),
    AddressLine2Txt: word('(?!^[/-])[A-Za-z0-9/-]', 35),
    CityNm: word('[A-Za-z]', 50),
    ProvinceOrStateNm: word('[!-~]', 17),
    ForeignPostalCd: word('[!-~]', 16),
    FTIN: word('[!-~]', 50),
    RecipientAccountNum: word('[!-~]', 30),
  };

  test('keeps to the limits of the schema, whatever the text', () => {
    const text = fc.string({ unit: fc.constantFrom(...`abZ09 '’.,-/#&<>"éễłßŒ\t`), maxLength: 48 });
    const fields = [
      'first_name',
      'middle_name',
      'last_name',
      'address_1',
      'address_2',
      'city',
      'state',
      'zip',
      'foreign_tin',
    ];
    const row = fc.record(
      Object.fromEntries(
        fields.map((field) => [
          field,
          field === 'foreign_tin' ? text.map((each) => each.slice(0, 24)) : text,
        ]),
      ),
    );
    const rows = fc.sample(row, { numRuns: 500, seed: 1042 }).map((each, at) => ({
      ...each,
      employee_id: `é <${at}>`.repeat(8),
      address_country: 'Poland',
    }));
    const texts = textsIn(xmlOf(rows));
    for (const [name, limit] of Object.entries(LIMITS)) {
      expect(texts[name]!.length, name).toBeGreaterThan(40);
      expect(
        texts[name]!.filter((each) => !limit.test(each)),
        name,
      ).toEqual([]);
    }
  });

  test('folds awkward names, which the review lists', () => {
    const rows = [
      ['Seán', "O'Brien"],
      ['Thảo', 'Nguyễn'],
      ['Suharto', ''],
      ['Ann', 'Abcdefghij'.repeat(4)],
      ['Ann', 'Lee-Park'],
    ].map(([first_name, last_name], at) => ({ employee_id: `S${at}`, first_name, last_name }));
    expect(select(rows).review.map(({ editedName }) => editedName)).toEqual([
      'OBrien, Sean',
      'Nguyen, Thao',
      'Suharto, FNU',
      'AbcdefghijAbcdefghij, Ann',
      null,
    ]);
  });

  test("has its elements in the schema's order, and totals that are the forms'", () => {
    const full = {
      middle_name: 'Q',
      foreign_tin: 'A&1',
      birth_date: '2001-04-12',
      allowance: '100',
      tax_repaid: '30',
      state_tax: '7',
      tax_rate: '4.95',
    };
    const texts = textsIn(
      xmlOf([full, { ...full, tax_state: 'NY' }, { employee_id: 'S2', income_code: '42' }], {
        ...agent,
        name: 'A&M <U>',
      }),
    );
    const order = Object.keys(texts).join(' ');
    expect(order).toContain(
      'FederalIncomeTaxWithheldAmt GrossIncomeAmt WithholdingAllowanceAmt NetIncomeAmt OtherAgentsTaxWithheldAmt RecipientRepaidAmt TotalTaxWithholdingCreditAmt',
    );
    expect(order).toContain(
      'PersonFirstNm PersonMiddleNm PersonLastNm FTIN BirthDt RecipientAccountNum StateTaxWithheldAmt StateIdNum',
    );
    expect(texts).toMatchObject({
      TestCd: ['P'],
      BusinessNameLine1Txt: ['A&M U', 'A&M U', 'A&M U'],
      GrossIncomeAmt: ['3000', '2000', '1000'],
      TotalTaxWithholdingCreditAmt: ['840', '540', '300'],
      TaxRt: ['.0495', '.0000', '.3000', '.0000'],
      Chapter3StatusCd: ['41', '16', '22'],
      FTIN: ['A&1'],
      StateTaxWithheldAmt: ['7', '7'],
      StateIdNum: ['800-1234-5'],
    });
  });
});

test.each([
  ['2025', /13e Recipient’s U.S. TIN/],
  ['2026', /13i Recipient’s U.S. TIN[^]*13p Recipient’s date of birth[^]*15m Postal code/],
])(
  'the copies for %s are the same bytes each time, with names as they are spelled',
  async (year, numbering) => {
    const { forms } = select(
      [{ first_name: 'Łukasz', last_name: 'Nguyễn' }, { employee_id: 'S2' }],
      { year },
    );
    const print = () =>
      buffer(
        printedCopies({ year: taxYear(year), agent, madeAt: new Date(0) }, RECIPIENT_COPIES, forms),
      );
    const bytes = await print();
    const path = `${scratchFolder()}/copies.pdf`;
    expect(bytes.equals(await print())).toBe(true);
    writeFileSync(path, bytes);
    const pages = pdfPages(path);
    expect(pages.map((page) => /Copy (\w)/.exec(page)![1]).join('')).toBe('BCDBCD');
    expect(pages.map((page) => page.includes('Łukasz Nguyễn'))).toEqual([
      true,
      true,
      true,
      false,
      false,
      false,
    ]);
    expect(pages[0]).toMatch(numbering);
    expect(pages[0].includes('12m Postal code')).toBe(year === '2026');
    for (const text of ['912-70-1001', '12-3456780', '1,000', 'Box 1 18 Wages', 'CH China'])
      expect(pages[5]).toContain(text);
  },
);

test('a character that the copies cannot show gives a warning, or an alert if it is the agent’s', () => {
  const rows = [
    { last_name: 'Ｚhang' },
    { address_2: 'Apt 🏠' },
    { foreign_tin: '〒12' },
    { last_name: 'Nguyễn' },
  ];
  expect(rows.map((row) => select([row]).review[0].warnings.includes('unprintable'))).toEqual([
    true,
    true,
    true,
    false,
  ]);
  const alerts = (name) => unprintableAgentAlerts(taxYear('2025'), { ...agent, name });
  expect(alerts('東京 University')).toEqual([expect.stringContaining('in box 12d.')]);
  expect(alerts('Université')).toEqual([]);
});
