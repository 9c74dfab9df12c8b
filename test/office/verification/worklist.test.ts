import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { openOffice } from '../../support/fixtures.ts';
import { onTerminal } from '../../support/on-terminal.ts';
import { people, person } from '../../support/people.ts';
import { secondHome } from '../../support/second-home.ts';
import { importing, sentRun } from '../../support/ssa.ts';

const stages = async (office, flags = '') =>
  Object.fromEntries(
    (await office.json(`cases list ${flags}`.trim())).map(({ employeeId, stage }) => [
      employeeId,
      stage,
    ]),
  );

async function withMismatches(count, options = {}) {
  const office = await openOffice({ employees: people(count + 1), ...options });
  const codes = Object.fromEntries(people(count).map(({ employee_id }) => [employee_id, '5']));
  await office.json(importing(office, (await sentRun(office, '2026-01', 1, codes)).results));
  return office;
}

test('a letter whose address cannot be printed is named, in words and in JSON', async () => {
  const office = await withMismatches(2);
  await office.change('E0002', { address_1: '1 Elm St', city: '東京' });
  const command = `cases letter --all --out ${office.home}`;
  const warning = 'Do not mail the letter for E0002:';
  expect(await office.text(command)).toContain(warning);
  const { stdout, stderr } = await office.cli(`${command} --json`);
  expect(JSON.parse(stdout).unprintable.addresses).toEqual(['E0002']);
  expect(stderr).toContain(warning);
});

test('each case moves through its stages, as seen from a machine with no data key', async () => {
  const office = await withMismatches(4);
  const clerk = await secondHome(office);
  const newLetters = async () =>
    (await clerk.json(`cases letter --new --out ${clerk.home}`)).employees;
  await clerk.json(`cases letter E0001 E0002 --out ${clerk.home}`);
  await office.change('E0003', { last_name: 'Married' });
  expect(await newLetters()).toEqual(['E0004']);
  expect((await clerk.cli('cases letter --new')).stderr).toContain('no letter to print');
  expect(clerk.list().filter((name) => name.endsWith('.pdf'))).toHaveLength(2);

  await clerk.json('cases recheck E0002');
  expect(await stages(clerk)).toEqual({
    E0001: 'letter-printed',
    E0002: 'recheck-asked',
    E0003: 'corrected',
    E0004: 'letter-printed',
  });
  expect(await clerk.json('cases list --stage corrected')).toMatchObject([
    { name: 'Married, Ann', lastAction: 'corrected' },
  ]);

  const second = await sentRun(office, '2026-02', 2, { E0002: '5' });
  expect(await stages(clerk, '--stage awaiting-results')).toEqual({
    E0002: 'awaiting-results',
    E0003: 'awaiting-results',
  });
  await clerk.json(importing(office, second.results));
  await office.complete('full');
  expect(await stages(clerk, '--all')).toEqual({
    E0001: 'letter-printed',
    E0002: 'new',
    E0003: 'closed',
    E0004: 'letter-printed',
  });

  await clerk.text(`cases list --search leeb --out ${clerk.path('c.csv')}`);
  expect(parse(readFileSync(clerk.path('c.csv')), { bom: true, columns: true })[0]).toMatchObject({
    'Employee ID': 'E0001',
    Cause: 'Name does not match',
    Stage: 'Letter printed (unproven)',
  });
});

test('notes and closing take many IDs, all or nothing, and never file an ID as text', async () => {
  const office = await withMismatches(3);
  const notes = async (id) =>
    (await office.json(`cases show ${id}`)).events
      .filter(({ event }) => event === 'note')
      .map(({ detail }) => detail);
  expect(await office.json('cases note E0001 E0002 mailed')).toHaveLength(2);
  expect(await office.json('cases note E0001 2nd letter sent')).toMatchObject({
    employeeId: 'E0001',
  });
  await office.json(['cases', 'note', 'E0002', '--text', 'Ticket 123456789; moved to 02134-1234']);
  expect((await office.cli('cases note E0001 E0099 mailed')).stderr).toContain(
    'no case for the employee "E0099"',
  );
  for (const command of ['cases note E0001 E0002', 'cases close --reason all'])
    expect((await office.cli(command)).status).toBe(2);
  expect([await notes('E0001'), await notes('E0002')]).toEqual([
    ['mailed', '2nd letter sent'],
    ['mailed', 'Ticket 123456789; moved to 02134-1234'],
  ]);

  await office.json('cases close E0001 E0002 --reason Left');
  expect(await office.json('report')).toMatchObject({
    percent: 75,
    groups: { verified: 1, documented: 2, toDo: 1 },
  });
  await office.json('cases close --stage new --reason Left');
  await office.json('cases note --stage closed --text Phoned');
  expect(await office.json('report')).toMatchObject({
    ready: false,
    percent: 100,
    standings: { mismatched: 3 },
  });
  expect(await office.text('report')).toMatch(
    /^Ready for W-2s: 100%[^]*January 2026 +1 +3[^]*February 2026 +0/,
  );
});

test('a held employee gets a case, which closes by itself, and stays closed if it was documented', async () => {
  const held = [
    person(2, { ssn: '' }),
    person(3, { ssn: '900471003' }),
    person(4, { ssn: '' }),
    person(5, { employee_id: 'x'.repeat(20) }),
  ];
  const office = await openOffice({ employees: [person(1), ...held] });
  await office.complete('2026-01');
  expect((await office.json('cases list')).map(({ outcome }) => outcome)).toEqual([
    'ssn-missing',
    'ssn-impossible',
    'ssn-missing',
  ]);
  expect((await office.cli('cases recheck E0002')).stderr).toContain('is held');

  await office.json('cases note E0004 Asked');
  await office.json('cases close E0004 --reason Left');
  await office.hire([person(2)]);
  expect(await stages(office)).toEqual({ E0003: 'new' });
  await office.hire([person(3)]);
  await office.complete('2026-02');
  expect(await office.sql('SELECT closed_by FROM cases ORDER BY id')).toEqual([
    { closed_by: '(ssnv)' },
    { closed_by: '(ssnv)' },
    { closed_by: expect.stringMatching(/^login/) },
  ]);
  expect((await office.json('report')).groups).toEqual({ verified: 0, documented: 1, toDo: 4 });
});

test('staff get one email, and no more that week, of the cases with no action for 30 days', async () => {
  const office = await withMismatches(3);
  await office.json('cases recheck E0002');
  await office.sql(
    "UPDATE cases SET last_action_at = NOW() - INTERVAL 31 DAY WHERE employee_id <> 'E0003'",
  );
  const restart = async () => {
    await office.stopWorkers();
    await office.startWorkerHere();
  };
  await restart();
  const email = await office.email(/1 case with no action for 30 days/);
  expect([email.to.text, email.text]).toEqual([
    'clerk@payroll.example',
    expect.stringMatching(/E0001.*31 days ago/),
  ]);
  await office.workflow(`${office.name}-caseReminder`).result();
  await office.temporal.client.workflow.execute('caseReminder', {
    workflowId: office.name,
    taskQueue: office.name,
  });
  expect(await office.mail(/no action/)).toHaveLength(1);

  await office.sql("UPDATE audit SET at = at - INTERVAL 7 DAY WHERE event = 'cases-reminded'");
  await office.json('audit accept --yes --reason Aged');
  await restart();
  await expect.poll(() => office.mail(/no action/)).toHaveLength(2);
});

test('on a terminal, no line is wider than 80 columns, and runs says what is not uploaded', async () => {
  const office = await withMismatches(2);
  await office.change('E0001', {
    last_name: 'Featherstonehaugh-Cholmondeley',
    first_name: 'Maximiliana Wilhelmina',
  });
  await office.complete('2026-02');
  for (const [command, expected] of [
    ['cases list', 'Featherstonehaugh-Cholmondeley,'],
    ['runs', 'completed, not uploaded'],
  ]) {
    const { screen } = await onTerminal(office, command);
    expect(screen).toContain(expected);
    expect(screen.split('\n').filter((line) => line.length > 80)).toEqual([]);
  }
});

test('on a terminal, closing asks first, with names, and says how many have had no attempt', async () => {
  const office = await withMismatches(5);
  await office.json('cases note E0001 Called');
  const declined = await onTerminal(office, 'cases close --stage new --reason Left');
  expect(declined.screen).toMatch(
    /closes 5 cases[^]*E0002 +Lee.*None[^]*E0001 +Lee.*Yes[^]*4 cases have had no letter or note[^]*Nothing was changed/,
  );
  expect((await office.cli('cases close E0001 --all --reason Left')).status).toBe(2);
  for (const [which, asked] of [
    ['E0001', true],
    ['E0002 E0003 --yes', false],
    ['--all', true],
  ])
    expect(await onTerminal(office, `cases close ${which} --reason Left`, 'y')).toMatchObject({
      status: 0,
      asked,
    });
  expect(await office.text('cases list')).toContain('There are no open cases.');
  expect(await office.text('cases list --stage new')).toContain('There are no such cases.');
  await office.json('cases note --stage closed --text Phoned');
  expect(await office.text('report')).not.toContain('To do');
});
