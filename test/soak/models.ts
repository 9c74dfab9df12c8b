// For each job: how to start a run, and the files that it must then write. None of this uses the product's code.
import { deepStrictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { payment } from '../support/1042s.ts';
import { modelFile } from '../support/model.ts';
import { nachaLines } from '../support/nacha.ts';
import { pdfPages } from '../support/pdf.ts';
import { csvOf } from '../support/people.ts';

export interface Play {
  readonly kind: string;
  readonly start: string;
  /** Where its files go, beside the archive. */
  readonly folder: 'outbox' | 'dropbox' | null;
  /** By name: the whole text, or a check of a file whose bytes no model could predict. */
  files(id: string): Record<string, string | ((path: string) => void)>;
  /** What later runs must reckon with. */
  completed?(): void;
}

const BOM = '\ufeff';
const table = (rows, delimiter = ',', end = '\r\n') =>
  rows.map((row) => row.join(delimiter) + end).join('');
const dollars = (cents) => (cents / 100).toFixed(2);
const halfUp = (amount, by) => Math.floor((2 * amount + by) / (2 * by));
const sample = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const identityOf = (row) =>
  [row.ssn, row.first_name, row.middle_name, row.last_name].join('|').toUpperCase();
const monthOf = (number) =>
  `${2001 + Math.floor(number / 12)}-${String((number % 12) + 1).padStart(2, '0')}`;

function verification({ payroll, lastSent }, kind, start): Play {
  const selected = payroll.filter(
    (row) =>
      row.ssn !== '000000000' &&
      (kind === 'full' || lastSent.get(row.employee_id) !== identityOf(row)),
  );
  return {
    kind,
    start,
    folder: 'outbox',
    files: (id) => (selected.length > 0 ? { [`${id}.txt`]: modelFile(selected) } : {}),
    completed: () => selected.forEach((row) => lastSent.set(row.employee_id, identityOf(row))),
  };
}

export const monthly = (world, number) =>
  verification(world, 'monthly', `start monthly --period ${monthOf(number)}`);

export const full = (world) => verification(world, 'full', 'start full');

export function zeroSsn({ office, payroll, random }, number): Play {
  const paid = payroll.filter(({ ssn }) => ssn === '000000000' || random(50) === 0);
  const entries = paid.map(({ employee_id }) => ({ id: employee_id, cents: 1 + random(90_000) }));
  const day = new Date(Date.UTC(2026, 0, 1 + number)).toISOString().slice(0, 10);
  const head =
    'Location Code,Pay Period End Date,Check Date,Pay Cycle,File Creation Date,Organization Name,SSN,Employee Name,Employee ID,Trace Number,Amount,Address Line 1,Address Line 2,City,State,ZIP,Foreign Address Code,Foreign Country Code,Birth Date,Most Recent Hire Date,Separation Date';
  const rows = paid.flatMap(({ ssn, last_name, employee_id, birth_date }, at) => {
    const trace = `11111111${String(at + 1).padStart(7, '0')}`;
    const row = [
      '00',
      day,
      '2026-12-01',
      'MO',
      '2026-11-27',
      '403B',
      ssn,
      `${last_name}, Ann`,
      employee_id,
      trace,
      dollars(entries[at].cents),
    ];
    return ssn === '000000000' ? [[...row, ...sample(7, () => ''), birth_date, '', '']] : [];
  });
  const text = table([head.split(','), ...rows], '\t', '\n');
  return {
    kind: 'zero-ssn',
    start: `start zero-ssn ${office.save('pay.ach', nachaLines([{ entries }]).join('\n'))} --cycle MO --period-end ${day}`,
    folder: 'dropbox',
    files: () => ({
      [`FTPUSR0.PUT.NACHARPT.MO.E${day.slice(5, 7)}${day.slice(8)}${day[3]}`]:
        (/ú/i.test(text) ? BOM : '') + text,
    }),
  };
}

/** Every ten runs have one change of the tables and one raise. A year for each run would reach 2099, a placeholder. */
const yearOf = (number) => 2030 + Math.floor(number / 10);

export function tables(world, number): Play {
  const hours = world.hoursPerYear + 1 + world.random(8);
  const text = table([
    ['table', 'key', 'value', 'effective', 'reference'],
    ['parameters', 'hours-per-year', hours, `${yearOf(number)}-01-01`, 'Soak'],
  ]);
  return {
    kind: 'tables',
    start: `start tables ${world.office.save('tables.csv', text)}`,
    folder: null,
    files: (id) => ({ [`${id}.csv`]: BOM + text }),
    completed: () => (world.hoursPerYear = hours),
  };
}

/** Its costs depend on the control tables' latest change. */
export function raise({ office, random, hoursPerYear }, number): Play {
  const name = `r${number}`;
  const percent = 1 + random(9);
  const year = yearOf(number);
  const lines = sample(1500, (at) => {
    const old = 1500 + random(6000);
    return { id: `E${at}`, old, raised: halfUp(old * (100 + percent), 100) };
  });
  const pay = table([
    ['employee_id', 'rate', 'rate_basis'],
    ...lines.map(({ id, old }) => [id, dollars(old), 'H']),
  ]);
  const file = (head, rowOf, delimiter?) =>
    table([head.split(','), ...lines.map(rowOf)], delimiter);
  const from = `${year}-07-01`;
  const cost = (cents) => dollars(cents * hoursPerYear);
  return {
    kind: 'raise',
    start: `start raise ${office.save('pay.csv', pay)} --name ${name} --percent ${percent} --effective ${from}`,
    folder: 'outbox',
    files: (run) => ({
      [`${run}-updates.csv`]: file(
        'employee_id,line,old_rate,new_rate,rate_basis,effective_date,old_end_date,raise',
        ({ id, old, raised }) => [
          id,
          '',
          dollars(old),
          dollars(raised),
          'hourly',
          from,
          `${year}-06-30`,
          name,
        ],
      ),
      [`${run}-costing.csv`]: file(
        'employee_id,line,account,annual_cost',
        ({ id, old, raised }) => [id, '', '', cost(raised - old)],
      ),
      [`${run}-salaries.tsv`]: file(
        'employee_id,line,name,unit,title,step,account,schedule,rate_basis,fte,old_rate,new_rate,percent,effective_date,annual_cost_before,annual_cost_after,exception,message',
        ({ id, old, raised }) => [
          id,
          ...sample(7, () => ''),
          'hourly',
          1,
          dollars(old),
          dollars(raised),
          dollars(halfUp((raised - old) * 10_000, old)),
          from,
          cost(old),
          cost(raised),
          '',
          '',
        ],
        '\t',
      ),
    }),
  };
}

/** The export grows, so each run must take only the recipients who have no form yet. */
export function form1042s(world): Play {
  const { office, random, recipients, formsWritten } = world;
  for (let left = 1 + random(30); left > 0; left--) {
    const number = 1000 + recipients.length;
    recipients.push({
      id: `S${number}`,
      tin: `91270${number}`,
      cents: sample(1 + random(4), () => 100 + random(500_000)),
    });
  }
  const payments = recipients.flatMap(({ id, tin, cents }) =>
    cents.map((amount) =>
      payment({
        employee_id: id,
        tin,
        gross: dollars(amount),
        tax_withheld: dollars(halfUp(amount * 3, 10)),
      }),
    ),
  );
  const forms = recipients.slice(formsWritten).map(({ id, tin, cents }, at) => ({
    id,
    tin,
    dashed: `912-70-${tin.slice(5)}`,
    formId: String(2_025_000_001 + formsWritten + at),
    gross: halfUp(
      cents.reduce((sum, each) => sum + each),
      100,
    ),
    tax: halfUp(
      cents.reduce((sum, each) => sum + halfUp(each * 3, 10), 0),
      100,
    ),
  }));
  const same = (found, of) => deepStrictEqual(found, forms.flatMap(of));
  const copies = (count) => (path) =>
    same(
      pdfPages(path).map((page) =>
        [/912-70-\d+/.exec(page)![0], /Federal tax withheld ([\d,]+)/.exec(page)![1]].join(' '),
      ),
      ({ dashed, tax }) => sample(count, () => `${dashed} ${tax.toLocaleString('en-US')}`),
    );
  return {
    kind: '1042s',
    start: `start 1042s ${office.save('payments.csv', csvOf(payments))} --year 2025`,
    folder: 'outbox',
    files: (run) => ({
      [`${run}.csv`]: (path) =>
        same(
          readFileSync(path, 'utf8').split('\r\n').slice(1, -1),
          ({ formId, id, gross, tax, dashed }) =>
            `${formId},2025,${id},Wei Zhang,18,${gross},3,00,30.00,16,00.00,,,${tax},0,,${tax},Wei,,Zhang,CH,China,14 Elm Court,,Davis,CA,95616,US,${dashed},16,23,,,,,,12-3456780,41,02,Example State University,1 College Way,Davis,CA,95616`,
        ),
      [`${run}.xml`]: (path) =>
        same(
          [
            ...readFileSync(path, 'utf8').matchAll(
              /<FormId>(\d+)[^]*?<GrossIncomeAmt>(\d+)[^]*?<TotalTaxWithholdingCreditAmt>(\d+)[^]*?<TIN>(\d+)/g,
            ),
          ].map((match) => match.slice(1).join()),
          ({ formId, gross, tax, tin }) => [formId, gross, tax, tin].join(),
        ),
      [`${run}-recipients.pdf`]: copies(3),
      [`${run}-employer.pdf`]: copies(1),
    }),
    completed: () => (world.formsWritten += forms.length),
  };
}
