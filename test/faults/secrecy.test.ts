import { DeskClient } from '../support/desk-client.ts';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import * as workflows from '../../workflows/index.ts';
import { openOffice } from '../support/fixtures.ts';
import { feedTools } from '../support/feed.ts';
import { startGpg } from '../support/gpg.ts';
import { scratchFolder } from '../support/scratch.ts';
import { until } from '../support/until.ts';
import { secondHome } from '../support/second-home.ts';
import { nachaLines } from '../support/nacha.ts';
import { csvOf, person } from '../support/people.ts';
import { historiesOf, playWholeStory } from '../support/whole-story.ts';
import { efw2, w2Of } from '../support/efw2.ts';
import { changeTables, INVENTED_WAGE_BASE } from '../support/tables.ts';
import { startingRaise } from '../support/raise.ts';
import { AGENT, payment, startingForms } from '../support/1042s.ts';

// Every planted SSN begins 531-47. Also looked for: its last six digits, and SSA's own masked form.
const PLANTED = /53-?1[- ]?47[- ]?\d{4}|(?<![\da-f])47-?(?:100\d|6543)(?![\da-f])|XXXXX\d{4}/;

/** Every text and byte string within a value, with compressed chunks unpacked. */
function textOf(value) {
  if (value instanceof Uint8Array) {
    try {
      return brotliDecompressSync(value).toString('latin1') + Buffer.from(value).toString('latin1');
    } catch {
      return Buffer.from(value).toString('latin1');
    }
  }
  if (typeof value === 'string') return value;
  return typeof value === 'object' && value !== null
    ? Object.values(value).map(textOf).join('\n')
    : '';
}

function filesIn(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  return files.map(({ parentPath, name }) => [name, readFileSync(join(parentPath, name))]);
}

/** Opens each kind of page, and types SSNs into each kind of form. Returns all pages and addresses. */
async function misuseDesk(office, runId, badFile) {
  const clerk = await DeskClient.as(office, 'clerk');
  const lists = ['file', 'changed', 'warnings', 'held'].map(
    (list) => `/runs/${runId}?list=${list}`,
  );
  const runs = (await office.json('runs')).map(({ id }) => `/runs/${id}`);
  const typed = [
    '/runs/531471001',
    '/cases/531-47-1001',
    '/cases?search=531471001',
    `/runs/${runId}?search=531-47-1001`,
  ];
  for (const path of [
    '/',
    '/runs',
    '/cases',
    '/cases/E0001',
    '/audit',
    '/schedules',
    '/feed',
    ...lists,
    ...runs,
    ...typed,
  ])
    await clerk.open(path);

  const file = new File([readFileSync(badFile)], '531-47-1001.csv');
  const forms: [string, object][] = [
    ['/report', {}],
    ['/employees', { search: 'ann' }],
    ['/employees', { search: 'E0008' }],
    ['/employees', { search: '531471007' }],
    ['/employees/by-ssn', { ssn: '531471007' }],
    ['/employees/by-ssn', { ssn: '531-47-1999' }],
    ['/employees/import', { file }],
    [
      '/employees/import',
      { file: new File(['E1,531471001,First,Lee\nE2,531471002,Other,Lee'], 'none.csv') },
    ],
    ['/employees/import', { file: new File([readFileSync(office.path('e.csv'))], 'e.csv') }],
    ['/cases/filter', { search: '531 47 1001' }],
    ['/cases/E0001', { do: 'note', text: 'Says it is 531-47-1001' }],
    [`/runs/${runId}/search`, { search: '531471001' }],
    [`/runs/${runId}/submitted/1`, { confirmation: '531471001' }],
    [`/runs/${runId}/results/1`, { file }],
    ['/w2', { file }],
    ['/w2', { file: new File([readFileSync(office.path('W2'))], 'W2') }],
    ['/start/monthly', { period: '531471001' }],
  ];
  for (const [path, fields] of forms)
    expect((await clerk.submit(path, fields)).status, path).toBe(200);
  return clerk.seen;
}

async function placesWithSsns(office, pages: string[] = []) {
  // The table `employees` is the payroll source itself.
  const tables = (await office.sql('SHOW TABLES'))
    .flatMap(Object.values)
    .filter((table) => table !== 'employees');
  const places = {
    history: await historiesOf(office),
    log: office.workers.map(({ seen }) => seen),
    mail: (await office.mail()).map(({ subject, text, html, headerLines }) => [
      subject,
      text,
      html,
      headerLines,
    ]),
    output: office.printed,
    pages,
    ledger: await Promise.all(tables.map((table) => office.sql('SELECT * FROM ??', [table]))),
    archive: filesIn(office.path('archive')),
    reports: [
      filesIn(office.path('dropbox')),
      office.list().includes('out') ? filesIn(office.path('out')) : [],
    ],
  };
  return Object.keys(places).filter((name) => PLANTED.test(textOf(places[name])));
}

test(
  'no SSN shows anywhere, through success, failure and misuse of every workflow, command and page',
  { timeout: 400_000 },
  async () => {
    const office = await openOffice({
      employees: [],
      worker: false,
      desk: true,
      settings: { 'worker.logLevel': 'debug' },
    });
    await office.startWorker([
      {
        activity: 'writeFiles',
        at: 'naming-file',
        does: 'throw',
        text: "Duplicate entry '531-47-1001'",
      },
    ]);
    await playWholeStory(office);
    await office.json('start changes --wait');
    expect((await office.cli('schedule set --every 2weeks --day 531-47-1001')).status).toBe(2);
    const { id: scheduleId } = await office.json('schedule set --every week');
    await office.temporal.client.schedule.getHandle(scheduleId).delete();
    await office.email(/schedule was lost/);
    await office.sql('UPDATE cases SET last_action_at = NOW() - INTERVAL 40 DAY');
    for (const type of ['caseReminder', 'recordCheck', 'recordWatch'])
      await office.temporal.client.workflow.execute(type, {
        workflowId: `${office.name}${type}`,
        taskQueue: office.name,
      });

    await office.hire([
      person(6, { last_name: '531-47-1006' }),
      person(7, { employee_id: '531471007' }),
      person(8, { birth_date: '531471008', gender: '531471008', first_name: 'Ann 531 47 1008' }),
      person(9, { ssn: '53147100900', middle_name: '471009' }),
    ]);
    await office.change('E0008', { address_1: 'c/o 531-47-1008', zip: '531471008' });
    const { id } = await office.start('2026-04');
    const out = (name) => office.path('out', name);
    const transactions =
      'employee_id,transaction_type,entry_date,ssn,address_1\nE0008,A1,2026-12-01,531471001,1 Main\n531471002,N1,2026-12-01,,\n';
    await office.text([
      'employees',
      'apply',
      office.save('t.csv', transactions),
      '--out',
      office.path('out'),
    ]);
    const w2s = [
      person(1),
      person(3),
      person(2, { last_name: '531471002' }),
      person(6),
      person(7, { first_name: 'Bo' }),
      person(8),
    ];
    const w2File = office.save('W2', efw2(w2s.map((each) => w2Of(each))));
    await changeTables(office, INVENTED_WAGE_BASE);
    const enrollments =
      'employee_id,category,plan,dependent_name,dependent_ssn\nE0001,benefits,Blue,Bo,531471005\n531-47-1002,benefits,Blue,,';
    const pay = 'employee_id,ssn,last_name,rate,rate_basis\nE0001,531471001,Lee,20,H';
    const raise = await office.json(
      startingRaise(office, 'all', '--percent 3 --effective 2047-01-01', pay),
    );
    await office.set({ form1042s: { ...AGENT, ein: '53-1471006' } });
    const secrets = { tin: '531-47-1001', foreign_tin: 'X531471002' };
    const forms = await office.json(
      startingForms(office, [
        payment(secrets),
        payment({
          ...secrets,
          employee_id: 'S2',
          last_name: 'Lee 471001',
          country: 'X471002',
          income_code: '471003',
          tax_rate: '471004',
        }),
        payment({ ...secrets, employee_id: 'S2', tin: '531471003' }),
      ]),
    );
    const succeeding = [
      `review ${forms.id} --all`,
      `review ${forms.id} --json`,
      `review ${forms.id} --out ${out('forms.csv')}`,
      `approve ${forms.id} --yes --wait`,
      `audit ${forms.id} --out ${out('forms.html')}`,
      `review ${raise.id} --json`,
      `approve ${raise.id} --yes --wait`,
      `archive restore ${raise.id} --out ${office.path('out')}`,
      `w2 check ${w2File}`,
      `w2 check ${w2File} --json`,
      `w2 check ${w2File} --out ${out('findings.csv')}`,
      `w2 check ${w2File} --out ${out('findings.html')}`,
      `review ${id} --all`,
      `review ${id} --json`,
      `review ${id} --out ${out('r.csv')}`,
      `review ${id} --out ${out('r.html')}`,
      `report --out ${out('w2.html')}`,
      `report --out ${out('w2.csv')}`,
      'runs --json',
      'cases list',
      `cases list --all --out ${out('cases.csv')}`,
      'cases show E0001',
      `cases letter --all --out ${office.home}`,
      'employees show ann --json',
      'employees show E0008',
      'employees history E0003',
      `employees summary E0008 --out ${office.home}`,
      `employees summary E0001 --kind benefits --out ${office.home} --enrollments ${office.save('n.csv', enrollments)}`,
      `preview ${office.path('e.csv')} --json`,
      `approve ${id} --yes --wait`,
      'employees history E0006',
      'archive verify',
      'audit',
      'audit verify',
      `audit monthly-2026-01 --out ${out('evidence.html')}`,
      'doctor',
    ];
    for (const command of succeeding) await office.text(command);
    await office.text('employees show --ssn', { input: '531471007' });

    const shifted = office.save(
      'bad.csv',
      csvOf([person(1, { first_name: '531471001', birth_date: '531-47-1001' })]),
    );
    const refused = [
      `employees import ${shifted}`,
      `preview ${office.save('none.csv', 'E1,531471001,First,Lee')}`,
      `check ${shifted}`,
      `results import ${shifted}`,
      `w2 check ${shifted}`,
      `w2 check ${office.save('W2-shifted', efw2([w2Of(person(1))]).replace('RW', 'RW '))}`,
      `start tables ${office.save('tables.csv', 'table,key,value\n531471001,531471001,531471001')}`,
      `start zero-ssn ${office.save(
        'bad.ach',
        nachaLines([{ entries: [{ id: '531471001', cents: 1 }] }])
          .join('\n')
          .replace('622', '62'),
      )} --cycle MO --period-end 2026-11-30`,
      ...[
        { tin: '531-47-100' },
        { employee_id: '531471001' },
        { gross: '531471001' },
        { pay_date: '531471001' },
      ].map(
        (fault) =>
          `start 1042s ${office.save(`${Object.keys(fault)}.csv`, csvOf([payment({ ...secrets, ...fault })]))} --year 2025`,
      ),
      'status 531-47-1001',
      'cases note E0001 531471001',
      `cancel ${id} --reason 531-47-1001`,
      'employees history 531471001',
    ];
    for (const command of refused) expect((await office.cli(command)).status, command).toBe(1);

    const gpg = startGpg();
    onTestFinished(() => gpg.stop());
    const key = gpg.makeKey('office');
    const folder = scratchFolder();
    await office.set({ feed: { folder, every: '3000d', pgp: { key: key.privateKey } } });
    const { drop, look } = feedTools(office, folder);
    const encrypted = (rows) => gpg.file(csvOf(rows), { to: key.publicKey });
    drop('good.pgp', encrypted([person(1)]), 3);
    drop('531-47-1001.pgp', gpg.file(readFileSync(shifted), { to: key.publicKey }), 2);
    expect(await look()).toHaveLength(2);
    drop(
      'late.pgp',
      encrypted([person(1, { ssn: '531471002' }), person(2, { employee_id: 'F2' })]),
      4,
    );
    expect(await look()).toContain('late.pgp held');
    for (const command of ['feed status', 'feed status --json', 'feed skip late.pgp'])
      await office.text(command);
    await until('the Schedule', async () =>
      (await historiesOf(office)).some(({ type }) => type === 'feedUpkeep'),
    );

    const laptop = await secondHome(office);
    await laptop.text('today');
    await laptop.cli(['results', 'import', office.path('results.out')]);
    const newSsn = laptop.save('new-ssn.csv', csvOf([person(1, { ssn: '531476543' })]));
    await laptop.text(`employees import ${newSsn}`);
    await laptop.text('employees undo --yes');
    // This import stays, so that the search below covers former values that are waiting.
    await laptop.text(`employees import ${newSsn}`);
    await laptop.text('employees remove 531471007 --reason Duplicate --yes');
    office.printed.push(...laptop.printed);

    const pages = await misuseDesk(office, id, shifted);

    expect(new Set((await historiesOf(office)).map(({ type }) => type))).toEqual(
      new Set(Object.keys(workflows)),
    );
    expect(office.workers[0].seen.stderr).toContain("Duplicate entry '•••-••-••••'");
    expect(await placesWithSsns(office, pages)).toEqual([]);
  },
);

test('the search finds a leak in each place when one is put in', async () => {
  const office = await openOffice({ worker: false, desk: true, settings: { 'steps.attempts': 1 } });
  // Thrown outside the activity boundary, which is what would have masked it.
  await office.startWorker([
    { activity: 'selectAllEmployees', at: 'start', does: 'throw', text: 'Cannot read 531-47-1001' },
  ]);
  await office.cli('start full --wait');
  await office.email(/needs attention/);
  writeFileSync(office.path('archive', 'clear.txt'), '531471001TPV');
  writeFileSync(office.path('dropbox', 'report'), 'XXXXX1001');
  const operator = await DeskClient.as(office, 'operator');
  await operator.open(`/runs/${(await office.json('runs'))[0].id}`);
  await expect
    .poll(() => placesWithSsns(office, operator.seen))
    .toEqual(['history', 'log', 'mail', 'output', 'pages', 'ledger', 'archive', 'reports']);
});
