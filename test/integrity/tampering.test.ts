import { audit } from '../../store/ledger/audit.ts';
import { openLedger } from '../../store/ledger/open-ledger.ts';
import { readFileSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { followEvidence } from '../support/evidence.ts';
import { openOffice } from '../support/fixtures.ts';
import { people, person } from '../support/people.ts';
import { secondHome } from '../support/second-home.ts';
import { answers, sendDecision } from '../support/signals.ts';
import { importing, sentRun, upload } from '../support/ssa.ts';

const WITH_A_HOLD = [...people(3), person(4, { ssn: '000000000' })];
const findingsOf = async (home) =>
  JSON.parse((await home.cli('audit verify --json')).stdout).findings;
const allChained = (office) =>
  expect.poll(() => office.sql('SELECT 1 FROM seals WHERE position IS NULL')).toEqual([]);

async function laptopOf(office, name, role) {
  const laptop = await secondHome(office);
  const { publicKey } = await laptop.json(`keygen ${name}`);
  await office.json(`people add ${name} --role ${role} --key ${publicKey}`);
  return laptop;
}

/** For each table: what to set in a row, which row to drop, and what a copy of a row differs in. */
const EDITS = {
  runs: [
    [
      "started_by = 'bob'",
      'summary = REPLACE(summary, \'"held":1\', \'"held":0\')',
      'seal = NULL',
      'recorded_at = NULL',
      "verdict = 'rejected'",
      "state = 'cancelled'",
      'purged_at = NOW()',
    ],
    'TRUE',
    "id = 'x', workflow_id = 'x', claimed_period = NULL",
  ],
  chunks: [
    [
      "content = CONCAT(content, 'x') WHERE kind = 'review'",
      "content = CONCAT(content, 'x') WHERE kind = 'sent'",
      "content = CONCAT(content, 'x') WHERE kind = 'results'",
      "last_id = 'A' WHERE kind = 'sent'",
    ],
    "kind = 'held'",
    'seq = 99',
  ],
  decisions: [
    ["signer = 'bob'", "seal = REPLACE(seal, 'manager', 'bob')"],
    'TRUE',
    "id = 99, request_id = 'x'",
  ],
  files: [
    [
      "sha256 = REPEAT('0', 64)",
      "outcomes = '{}'",
      'submitted_at = NOW() - INTERVAL 9 DAY',
      'withdrawn_at = NOW()',
    ],
    'TRUE',
    'part = 2, confirmation = NULL',
  ],
  archive_entries: [["manifest_sha256 = REPEAT('0', 64)"], 'TRUE', "manifest_name = 'x.json'"],
  audit: [
    ["actor = 'bob' WHERE event = 'approval-accepted'", "id = 999 WHERE event = 'started'"],
    "event = 'approval-accepted'",
    'id = 999',
  ],
  cases: [
    ["outcome = 'deceased'", "open_for = NULL, closed_at = NOW(), closed_by = 'bob'"],
    'TRUE',
    "id = 99, employee_id = 'X', open_for = 'X'",
  ],
  case_events: [["detail = 'Asked twice'"], 'TRUE', 'id = 99'],
  key_binding: [["recipient = 'age1other'", 'seal = NULL'], 'TRUE', 'id = 2'],
  seals: [
    ["origin = 'unproven'", 'position = 999'],
    'position = (SELECT MAX(position) FROM kept)',
    'id = 9999',
  ],
};

test('a row that is altered, dropped or added is caught in every table that is sealed', async () => {
  const office = await openOffice({ employees: WITH_A_HOLD });
  const run = await sentRun(office, '2026-01', 1, { E0001: '5' });
  await office.json(`submitted ${run.id} --confirmation ${upload(1)}`);
  await office.json(importing(office, run.results));
  await office.json('cases note E0001 Asked');
  await office.stopWorkers();
  expect(await office.json('audit verify')).toMatchObject({
    intact: true,
    findings: [],
    facts: { unproven: 0 },
  });

  const unchecked = (statements) =>
    office.sql(`SET foreign_key_checks = 0; ${statements}; SET foreign_key_checks = 1`);
  for (const [table, [changes, dropped, copy]] of Object.entries<any>(EDITS)) {
    await office.sql(`CREATE TABLE kept SELECT * FROM ${table}`);
    const adding = `CREATE TABLE extra SELECT * FROM kept LIMIT 1; UPDATE extra SET ${copy}; INSERT INTO ${table} SELECT * FROM extra; DROP TABLE extra`;
    for (const edit of [
      ...changes.map((change) => `UPDATE ${table} SET ${change} LIMIT 1`),
      `DELETE FROM ${table} WHERE ${dropped} LIMIT 1`,
      adding,
    ]) {
      await unchecked(edit);
      const { status, stdout } = await office.cli('audit verify --json');
      expect([status, JSON.parse(stdout).findings?.map((each) => each.table)], edit).toEqual([
        1,
        expect.arrayContaining([table]),
      ]);
      await unchecked(`DELETE FROM ${table}; INSERT INTO ${table} SELECT * FROM kept`);
    }
    await office.sql('DROP TABLE kept');
    expect(await findingsOf(office), table).toEqual([]);
  }
});

test('an approver without the data key is not shown an altered review, and none can be approved', async () => {
  const office = await openOffice({ employees: WITH_A_HOLD });
  const laptop = await laptopOf(office, 'maria', 'approver');
  const totals = await office.start('2026-01');
  const lists = await office.start('full');
  expect((await laptop.json(`review ${lists.id}`)).held).toHaveLength(1);

  await office.sql(
    `UPDATE runs SET summary = REPLACE(summary, '"held":1', '"held":0'), seal = NULL WHERE id = ?`,
    [totals.id],
  );
  await office.sql("DELETE FROM chunks WHERE kind = 'held'");
  for (const { id } of [totals, lists])
    for (const command of [`review ${id}`, `approve ${id} --yes`])
      expect(await laptop.cli(command), command).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/altered\s+in\s+the\s+ledger/),
      });
  await sendDecision(office, totals);
  expect(await answers(office, totals, 1)).toEqual(['altered']);
  expect(await laptop.text('runs')).toContain('ALTERED');

  expect((await office.cli('audit accept --yes --reason Seen')).stderr).toContain('End it first');
  for (const { id } of [totals, lists]) await office.json(`cancel ${id}`);
  expect(office.list('outbox')).toEqual([]);
  expect((await office.json('audit accept --yes --reason Seen')).intact).toBe(true);
  const accepted = (await office.json('audit')).find(({ event }) =>
    /findings-accepted/.test(event),
  );
  expect(accepted.detail).toContain(`The list "held" of ${lists.id} was dropped`);
});

test('who approved comes from the signature, and an auditor can check it without ssnv', async () => {
  const office = await openOffice();
  const laptop = await laptopOf(office, 'maria', 'approver');
  const { id, digest } = await laptop.approve((await office.start('2026-03')).id);
  await office.json('people remove maria');
  await laptop.text(`audit ${id} --out ${office.path('evidence.csv')}`);
  expect(readFileSync(office.path('evidence.csv'), 'utf8')).toContain(
    'Approval by maria,It names this review,yes',
  );
  await office.text(`audit ${id} --out ${office.path('evidence.html')}`);
  expect(followEvidence(office, id, readFileSync(office.path('evidence.html'), 'utf8'))).toBe(
    `Signature Verified Successfully\n${digest}  -\n`,
  );

  await office.sql(
    "UPDATE decisions SET signer = 'bob'; UPDATE audit SET actor = 'bob' WHERE actor = 'maria'",
  );
  expect((await laptop.json(`status ${id}`)).approvedBy).toEqual(['maria']);
  expect(await office.cli(`audit ${id}`)).toMatchObject({
    status: 1,
    stdout: expect.not.stringContaining('bob'),
  });
  await office.sql("UPDATE decisions SET seal = REPLACE(seal, 'maria', 'bob')");
  expect(await laptop.json(`status ${id}`)).toMatchObject({
    approvedBy: [],
    alerts: [expect.stringContaining('An approval is missing')],
  });
});

test("another machine's entries are sealed as unproven, and it cannot ask a seal for the worker's", async () => {
  const office = await openOffice();
  const clerk = await laptopOf(office, 'chris', 'clerk');
  const run = await sentRun(office, '2026-01', 1, { E0001: '5' });
  await clerk.json(`submitted ${run.id} --confirmation ${upload(2)}`);
  await clerk.json(`submitted ${run.id} --confirmation ${upload(1)} --replace`);
  await clerk.json(importing(clerk, run.results));
  await clerk.json('cases close E0001 --reason Left');
  expect(await findingsOf(clerk)).toEqual([]);
  expect(await office.text(`audit ${run.id}`)).toMatch(/chris\s+\(unproven\)/);

  const ledger = await openLedger(clerk.home, clerk.settings);
  await audit(ledger, { runId: run.id, actor: 'bob', event: 'approval-accepted' });
  await ledger.close();
  await allChained(office);
  expect(await findingsOf(clerk)).toMatchObject([{ table: 'audit', fault: 'added' }]);

  await office.sql("UPDATE key_binding SET recipient = 'age1other'");
  expect((await clerk.cli(importing(clerk, run.results))).stderr).toContain(
    'handed to the worker with was altered',
  );
});

test('nothing acts on altered answers or cases, and the worker emails ops', async () => {
  const office = await openOffice({ settings: { 'record.checkEvery': '4s' } });
  const run = await sentRun(office, '2026-01', 1, { E0001: '5' });
  await office.json(importing(office, run.results));
  const clerk = await secondHome(office);
  await office.sql("UPDATE cases SET outcome = 'deceased'");
  for (const home of [office, clerk])
    expect((await home.cli('cases list')).stderr).toContain('Case 1 was altered');
  await office.sql('UPDATE files SET results_at = NULL, outcomes = NULL');
  expect((await office.cli('start monthly --period 2026-02 --wait')).stdout).toMatch(
    /The answer to\s+monthly-2026-01\/1\s+was\s+altered/,
  );
  expect((await office.email(/the record was altered/)).text).toContain('Case 1 was changed');
});

test('cutting off the end shows, by the archive too, and starting afresh does not hide it', async () => {
  const office = await openOffice();
  await office.complete('2026-01');
  await office.stopWorkers();
  await office.json('audit verify');
  await office.sql('DELETE FROM seals; UPDATE key_binding SET seal = NULL');
  rmSync(office.path('record'), { recursive: true });
  expect((await findingsOf(office)).map(({ table }) => table)).toContain('seals');
});
