import { expect, test } from 'vitest';
import { efw2, w2Of } from '../support/efw2.ts';
import { openOffice } from '../support/fixtures.ts';
import { person } from '../support/people.ts';
import { secondHome } from '../support/second-home.ts';
import { changeTables, startingTables, INVENTED_WAGE_BASE } from '../support/tables.ts';

const baseOn = async (office, day) =>
  (await office.json(`tables show parameters --on ${day}`)).find(
    ({ key }) => key === 'oasdi-wage-base',
  )?.value;

test("next year's wage base holds once it is approved, for that year only, and outlives a purge", async () => {
  const office = await openOffice();
  const checking = `w2 check ${office.save('W2', efw2([w2Of(person(1), { oasdi: 20_010_000 })], { year: 2028 }))}`;
  expect((await office.cli(checking)).stderr).toMatch(
    /no Social Security wage base for 2028[^]*ssnv start tables/,
  );

  const { id, state } = await office.json(startingTables(office, INVENTED_WAGE_BASE));
  expect([state, await baseOn(office, '2028-06-01')]).toEqual(['awaiting-approval', undefined]);
  expect((await office.email(/Control tables: Approval needed/)).text).toContain(
    '$192,300 → $200,100',
  );
  expect((await office.json(`review ${id}`)).changes).toMatchObject([
    { old: '192300', new: '200100', isLarge: false },
  ]);
  expect((await office.cli(`approve ${id} --yes --as operator`)).status).toBe(1);
  expect((await office.approve(id)).state).toBe('completed');
  await office.email(/is completed \(1 change applied\)/);
  expect((await office.json('archive verify')).files).toHaveLength(1);
  expect((await office.json(checking)).counts).toEqual({ 'not-verified': 1 });

  const again = await office.json(startingTables(office, INVENTED_WAGE_BASE));
  expect([again.state, again.counts.written]).toEqual(['completed', 0]);
  expect(await office.mail(/Approval needed/)).toHaveLength(1);

  await office.set({ 'archive.keepFor': '1ms' });
  await office.json('purge --yes');
  const laptop = await secondHome(office);
  expect(
    await Promise.all(['2027-12-31', '2028-12-31', '2029-01-01'].map((day) => baseOn(laptop, day))),
  ).toEqual(['192300', '200100', undefined]);

  await changeTables(office, 'parameters,oasdi-wage-base,,2028-01-01,Not confirmed');
  expect(await baseOn(office, '2028-06-01')).toBeUndefined();
  expect(await laptop.json('tables history')).toMatchObject([
    {
      run: id,
      value: '200100',
      proposedBy: 'operator',
      approvedBy: ['manager'],
      reference: 'Invented',
    },
    { old: '200100', value: null },
  ]);
});

test('of two runs that change one value, only the first to be approved is applied, and wholly', async () => {
  const office = await openOffice();
  const first = await office.json(startingTables(office, INVENTED_WAGE_BASE));
  const second = await office.json(
    startingTables(
      office,
      'elements,Tax,ssn,,',
      'parameters,oasdi-wage-base,2001000,2028-01-01,Typo',
    ),
  );
  expect(second.alerts).toEqual([
    expect.stringContaining('moves by more than a fifth: from $192,300 to $2,001,000'),
  ]);
  await office.approve(first.id);
  expect(await office.approve(second.id)).toMatchObject({
    state: 'cancelled',
    note: expect.stringContaining(
      'oasdi-wage-base from January 1, 2028 has changed since the review',
    ),
  });
  expect((await office.json('tables history')).map(({ run }) => run)).toEqual([first.id]);
  expect(office.list('archive')).toEqual([first.id]);
  await office.email(/was cancelled/);
});

test('elements serve every reader, as the import advises, and messages the rejected transactions', async () => {
  const office = await openOffice();
  const staff = office.save('staff.csv', 'Kenn,Tax,ID,first,last\nE0009,531471009,7,Bo,Yu');
  const advice = await office.text(
    `employees import ${staff} --map ssn=Tax --map employee_id=#1 --dry-run`,
  );
  expect(advice).toMatch(
    /table,key,value\n\s*elements,Kenn,employee_id\n\s*elements,Tax,ssn\n[^]*ssnv start tables/,
  );

  await changeTables(
    office,
    'elements,Kenn,employee_id,,',
    'elements,TAX,ssn,,',
    'elements,ID,ignore,,',
    'messages,13-057,Bring your card to room 4,,',
  );
  const laptop = await secondHome(office);
  expect((await laptop.json(`preview ${staff}`)).records).toMatchObject([{ employeeId: 'E0009' }]);
  expect(await laptop.text(`employees import ${staff}`)).not.toContain('start tables');
  const transactions = office.save(
    't.csv',
    'Kenn,transaction_type,entry_date\nE0009,N1,2026-12-01',
  );
  expect((await laptop.json(`employees apply ${transactions}`)).rejected).toMatchObject([
    { messageNumber: '13-057', message: 'Bring your card to room 4' },
  ]);
});

test('an entry that is altered, removed or never approved is refused, not used', async () => {
  const office = await openOffice();
  const laptop = await secondHome(office);
  const { id } = await changeTables(office, INVENTED_WAGE_BASE);
  const waiting = await office.json(
    startingTables(office, 'parameters,oasdi-rate,7,2028-01-01,None'),
  );
  await office.stopWorkers();
  await office.sql('CREATE TABLE kept SELECT * FROM runs');
  for (const [edit, run, homes] of [
    ["summary = REPLACE(summary, '200100', '999999')", id, [office, laptop]],
    ['recorded_at = NOW()', waiting.id, [office, laptop]],
    ['recorded_at = NULL', id, [office]],
    ["kind = 'full'", id, [office]],
  ]) {
    await office.sql(`UPDATE runs SET ${edit} WHERE id = ?`, [run]);
    for (const home of homes)
      expect((await home.cli('tables show')).stderr, edit).toContain('was altered in the ledger');
    await office.sql(
      'UPDATE runs r JOIN kept k USING (id) SET r.summary = k.summary, r.recorded_at = k.recorded_at, r.kind = k.kind',
    );
  }
  expect(await baseOn(office, '2028-01-01')).toBe('200100');
});

test('a bad file is refused by row, and opens no run', async () => {
  const office = await openOffice();
  const faults = {
    'rates,x,1,,': 'none of the tables',
    'parameters,wage-base,1,2027-01-01,R': 'none of the parameters',
    'parameters,oasdi-rate,six,2027-01-01,R': 'must be a number above zero',
    'parameters,oasdi-rate,620,2028-01-01,R': 'must be in percent',
    'parameters,oasdi-rate,6.2,,R': 'must be the date',
    'parameters,oasdi-rate,6.2,2029-01-01,': 'must say where',
    'parameters,oasdi-rate,6.3,1/1/2027,R': 'is given in row 4 too, with the same date',
    'parameters,household-minimum,3100,2027-03-01,R': 'must be January 1',
    'elements,Tax,tax_number,,': 'must be ignore, or one of the fields',
    'elements,Kenn,ssn,2027-01-01,': 'is for parameters only',
    'messages,13-058,Text,,': 'none of the message numbers',
    'messages,13-057,Call 531-47-1001,,': 'looks like an SSN',
  };
  const { status, stderr } = await office.cli(startingTables(office, ...Object.keys(faults)));
  expect(status).toBe(1);
  const told = stderr
    .split(/\n\s*(?=Row )/)
    .slice(1)
    .map((line) => line.replace(/\s+/g, ' '));
  expect(told).toEqual(
    Object.values(faults).map((cause, index) =>
      expect.stringMatching(`^Row ${index + 2}, .*${cause}`),
    ),
  );

  const extra = office.save('x.csv', 'table,key,value,comment\nelements,Tax,ssn,Why');
  expect((await office.cli(`start tables ${extra}`)).stderr).toMatch(/"comment".*is no column/);
  expect(await office.json('runs')).toEqual([]);
});

test('the example file changes something with each of its rows', async () => {
  const office = await openOffice();
  const { state, counts } = await office.json('start tables examples/table-changes.csv --wait');
  expect([state, counts.read, counts.written]).toEqual(['awaiting-approval', 2, 2]);
});
