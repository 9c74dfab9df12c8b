// Another machine's command has no power that a database account lacks, so these tests use one to write.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { audit } from '../../store/ledger/audit.ts';
import { updateFiles } from '../../store/ledger/files.ts';
import { handOver } from '../../store/ledger/handovers.ts';
import { openLedger } from '../../store/ledger/open-ledger.ts';
import { ENDING } from '../../store/ledger/run-seals.ts';
import { sealing } from '../../store/integrity/sealing.ts';
import { closeCases } from '../../store/verification/cases.ts';
import { openOffice } from '../support/fixtures.ts';
import { secondHome } from '../support/second-home.ts';
import { importing, sentRun, upload } from '../support/ssa.ts';

const said = async (home, command) => (await home.text(command)).replace(/\s+/g, ' ');

async function writeFrom(home, office, write) {
  const ledger = await openLedger(home.home, home.settings);
  await write(ledger).finally(() => ledger.close());
  await expect
    .poll(() => office.sql('SELECT 1 FROM seals WHERE position IS NULL'), { timeout: 15_000 })
    .toEqual([]);
}

test('an upload that replaces a sealed one is shown with it, until it is given again where it can be sealed', async () => {
  const office = await openOffice();
  const clerk = await secondHome(office);
  const { id } = await sentRun(office, '2026-01', 1, {});
  const today = new Intl.DateTimeFormat('en-CA', { timeZone: office.settings.timeZone }).format();
  await office.json(`submitted ${id} --confirmation ${upload(1)} --date ${today}`);
  const [sealed] = (await office.json(`status ${id}`)).files;
  expect(sealed.uploadCaveat).toBeUndefined();
  await writeFrom(clerk, office, (ledger) =>
    updateFiles(ledger, ['TRUE'], 'confirmation = ?, submitted_at = NOW() - INTERVAL 20 HOUR', [
      upload(2),
    ]),
  );

  const both = new RegExp(
    `Sealed: ${upload(1)}, uploaded on .* unproven: ${upload(2)}, uploaded on`,
  );
  for (const home of [office, clerk]) {
    expect((await home.json(`status ${id}`)).files).toMatchObject([
      { confirmation: upload(2), uploadCaveat: 'unproven', replaces: { confirmation: upload(1) } },
    ]);
    expect(await said(home, `status ${id}`)).toMatch(both);
    expect(await said(home, 'today')).toMatch(both);
    expect(await said(home, 'runs')).toContain('(unproven)');
    const verified = await said(home, 'audit verify');
    expect(verified).toMatch(both);
    expect(verified).not.toContain('intact');
  }
  await office.text(`audit ${id} --out ${office.path('evidence.csv')}`);
  expect(readFileSync(office.path('evidence.csv'), 'utf8')).toContain(`${upload(2)} (unproven)`);

  await office.json(`submitted ${id} --confirmation ${upload(2)}`);
  expect(await said(office, 'audit verify')).toContain('The record is intact.');
});

test('an unproven W-2 check, note or closing is marked, and does not hide a sealed check', async () => {
  const office = await openOffice();
  const clerk = await secondHome(office);
  const run = await sentRun(office, '2026-01', 1, { E0001: '5' });
  await office.json(importing(office, run.results));
  const checked = (actor, detail) => (ledger) =>
    audit(ledger, { actor, event: 'w2-checked', detail });
  await writeFrom(office, office, checked('maria', '7 errors.'));
  await writeFrom(clerk, office, checked('bob', '0 errors.'));
  await clerk.json('cases note E0001 Asked');
  expect(await said(office, 'cases list')).toContain('(unproven)');
  await clerk.json('cases close E0001 --reason Left');

  for (const home of [office, clerk]) {
    const report = await said(home, 'report');
    expect(report).toMatch(
      /An unproven entry .* by bob .* 0 errors\. The last sealed check was by maria .* 7 errors/,
    );
    expect(report).toContain('1 employee counts as documented by an unproven closing');
    const record = await home.json('cases show E0001');
    expect(record.stageCaveat).toBe('unproven');
    expect(record.events.map(({ caveat }) => caveat)).toEqual([undefined, 'unproven', 'unproven']);
    expect((await home.json('audit')).at(-1).proof).toBe('unproven');
  }
  expect(await said(office, 'employees history E0001')).toContain('(unproven)');
});

test('only what a command could have written is sealed as unproven', async () => {
  const office = await openOffice();
  const clerk = await secondHome(office);
  const run = await sentRun(office, '2026-01', 1, { E0001: '5' });
  await office.json(importing(office, run.results));
  const waiting = await office.start('full');
  const entries = [
    { actor: 'bob', event: 'approval-accepted ' },
    { actor: 'bob', event: 'Approval-Accepted' },
    { actor: 'bob', event: 'w2-checked ' },
    { actor: 'bob', event: 'removed-from-outbox' },
    { actor: '(ssnv) ', event: 'submitted' },
  ];
  await writeFrom(clerk, office, async (ledger) => {
    for (const entry of entries) await audit(ledger, entry);
    await closeCases(ledger, ['E0001'], '(ssnv) ', 'Verified');
    await updateFiles(ledger, ['TRUE'], 'submitted_at = NOW() - INTERVAL 40 DAY');
    await sealing(ledger, [ENDING], ['id = ?', waiting.id], (sql) =>
      sql.run("UPDATE runs SET state = 'completed ', ended_at = NOW() WHERE id = ?", [waiting.id]),
    );
  });
  const { findings, facts } = JSON.parse((await office.cli('audit verify --json')).stdout);
  expect(facts.unproven).toBe(0);
  expect(findings.map(({ table }) => table).toSorted()).toEqual([
    ...entries.map(() => 'audit'),
    'case_events',
    'cases',
    'files',
    'runs',
  ]);
});

test("with the retired key's row put back, a machine that has run nothing since hands over no file", async () => {
  const office = await openOffice();
  const clerk = await secondHome(office);
  const run = await sentRun(office, '2026-01', 1, {});
  await clerk.json(`status ${run.id}`);
  const [old] = await office.sql('SELECT recipient, seal FROM key_binding');
  await office.stopWorkers();
  const rotated = await office.json('rotate-key --yes');
  await office.startWorker();
  await office.sql('UPDATE key_binding SET recipient = ?, seal = ?', [old.recipient, old.seal]);
  await office.sql('CREATE TABLE handed (n INT)');
  await office.sql(
    'CREATE TRIGGER watch AFTER INSERT ON handovers FOR EACH ROW INSERT INTO handed VALUES (1)',
  );

  const note = () => JSON.parse(readFileSync(clerk.path('record', 'worker-key.json'), 'utf8'));
  const refusal = (await clerk.cli(importing(clerk, run.results))).stderr;
  expect(await office.sql('SELECT * FROM handed')).toEqual([]);
  expect(refusal).toContain('handed to the worker with was altered');
  expect(note()).toBe(rotated.workerKey);
});

test('`audit trust` makes a machine refuse the retired key, whatever the ledger or a worker says', async () => {
  const office = await openOffice();
  const clerk = await secondHome(office);
  await clerk.json(`status ${(await office.start('2026-01')).id}`);
  const [old] = await office.sql('SELECT recipient, seal FROM key_binding');
  await office.stopWorkers();
  const [, command] = /ssnv (audit trust \S+)/.exec(await office.text('rotate-key --yes'));
  expect((await clerk.cli('audit trust nonsense')).status).toBe(2);
  await clerk.json(command);

  await office.sql('UPDATE key_binding SET recipient = ?, seal = ?', [old.recipient, old.seal]);
  const ledger = await openLedger(clerk.home, clerk.settings);
  await expect(handOver(ledger, 'any', Buffer.from('x'))).rejects.toThrow('was altered');
  await ledger.close();
  expect((await clerk.cli(command)).stderr).toContain('the ledger is not signed with it');
});
