import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { efw2, w2Of } from '../support/efw2.ts';
import { openOffice } from '../support/fixtures.ts';
import { people, person } from '../support/people.ts';
import { secondHome } from '../support/second-home.ts';
import { importing, sentRun } from '../support/ssa.ts';

test("a clerk's own machine checks a W-2 file against payroll and SSA's answers, and keeps only the findings", async () => {
  const long = person(7, { first_name: 'José María', last_name: "de la O y de la Peña-O'Neil" });
  const office = await openOffice({ employees: [...people(6), long] });
  await office.json(
    importing(office, (await sentRun(office, '2026-01', 1, { E0002: '5', E0003: '1' })).results),
  );
  await office.change('E0003', { ssn: '531476543' });
  await office.change('E0004', { last_name: 'Moss' });
  await office.hire([person(8)]);
  await office.sql("DELETE FROM employees WHERE employee_id = 'E0006'");
  await office.complete('full');

  const w2s = [
    ...people(4),
    person(5, { last_name: '=Other' }),
    person(6),
    { ...long, first_name: 'JOSE MARIA', last_name: "DE LA O Y DE LA PENA-O'NEIL" },
    person(8),
    person(9),
    person(1, { ssn: '000000000' }),
  ];
  const path = office.save('W2REPORT', efw2(w2s.map((each) => w2Of(each))));
  const laptop = await secondHome(office);
  const { records, findings } = await laptop.json(`w2 check ${path}`);
  expect(records).toBe(10);
  expect(findings.map(({ line, code, employeeId }) => [line, code, employeeId])).toEqual([
    [4, 'mismatched', 'E0002'],
    [5, 'mismatched', 'E0003'],
    [5, 'ssn-replaced', 'E0003'],
    [6, 'name-differs', 'E0004'],
    [7, 'name-differs', 'E0005'],
    [10, 'not-verified', 'E0008'],
    [11, 'not-verified', null],
    [12, 'ssn-missing', null],
  ]);
  expect(await office.sql('SELECT 1 FROM handovers')).toEqual([]);

  expect(await laptop.text(`w2 check ${path}`)).toMatch(
    /^No errors, but 8 warnings[^]*Payroll has Moss, Ann[^]*Form\s+W-2c/,
  );
  await laptop.text(`w2 check ${path} --out ${office.path('w2.csv')}`);
  expect(readFileSync(office.path('w2.csv'), 'utf8')).toContain(
    `7,name-differs,warning,E0005,"'=OTHER, ANN"`,
  );
  expect((await office.json('report')).w2Check.outcome).toBe(
    'Tax year 2026: 10 W-2s, 0 errors, 8 warnings.',
  );
  expect(await office.text('report')).toContain(
    'An unproven entry says that the W-2 file was last checked by',
  );
  expect((await office.cli(`check ${path}`)).stderr).toContain(`ssnv w2 check`);

  const kept = await office.json('w2 findings');
  expect(kept).toMatchObject({ state: 'kept', caveat: 'unproven', records: 10, warnings: 8 });
  expect(kept.findings).toHaveLength(8);
  expect(kept.findings).toContainEqual(
    expect.objectContaining({ code: 'mismatched', employeeId: 'E0002', hasCase: true }),
  );

  const withAmounts = efw2([
    w2Of(person(1), { oasdi: 98_765_400, medicare: 0, medicareTax: 7654 }),
    w2Of(person(2), { tax: 76_540 }),
  ]).replace(/^(RT.{7})\d{15}/m, '$1000000000765400');
  await office.cli(`w2 check ${office.save('AMOUNTS', withAmounts)}`);
  const sealed = await office.json('w2 findings');
  expect(sealed).toMatchObject({ caveat: null, file: 'AMOUNTS', records: 2 });
  expect(Object.keys(sealed.counts)).toEqual(
    expect.arrayContaining([
      'totals-differ',
      'medicare-below-oasdi',
      'tax-without-wages',
      'over-wage-base',
      'oasdi-tax-differs',
    ]),
  );
  expect(JSON.stringify(await office.sql('SELECT * FROM w2_findings'))).not.toMatch(/\$|7,?65/);
  expect((await laptop.json('w2 findings')).caveat).toBe('not checked');

  await laptop.text(`w2 check ${office.save('CLEAN', efw2([w2Of(person(1))]))}`);
  expect((await office.text('w2 findings')).replace(/\s+/g, ' ')).toMatch(
    /^The latest check \(unproven\) says: Nothing was found.*The last sealed check was on .*2 W-2s/,
  );
  await office.sql('DELETE FROM w2_findings');
  expect(await office.cli('w2 findings')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('changed or removed'),
  });
});

test('an error gives exit status 1, and offline needs neither servers nor settings', async () => {
  const office = await openOffice({ worker: false });
  const path = office.save('W2REPORT', efw2([w2Of(person(1), { medicare: 1 })]));
  const { status, stdout } = await office.cli(`w2 check ${path} --offline`, {
    env: { SSNV_HOME: office.path('none') },
  });
  expect(status).toBe(1);
  expect(stdout).toMatch(/^Do not send this file yet: it has 1 error\.[^]*Checked offline/);
});
