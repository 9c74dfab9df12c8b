import { readFileSync, renameSync } from 'node:fs';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { openOffice } from '../../support/fixtures.ts';
import { modelFile } from '../../support/model.ts';
import { people, person } from '../../support/people.ts';
import { WATCHFUL } from '../../support/soundness.ts';
import { crlf, importing, sentRun, ssaResults, upload } from '../../support/ssa.ts';
import { zipOf } from '../../support/zip.ts';

async function everythingStored(office) {
  const tables = [
    'files',
    'cases',
    'case_events',
    'audit',
    'archive_entries',
    'handovers',
    'chunks',
  ];
  return [
    await office.sql(`CHECKSUM TABLE ${tables.join()}`),
    office.list('mailbox'),
    office.list('archive').map((run) => office.list('archive', run)),
  ];
}

test('results are reconciled, archived and emailed, and importing them again in any form changes nothing', async () => {
  const office = await openOffice({ employees: people(9) });
  const run = await sentRun(office, '2026-01', 1, {
    E0001: '1',
    E0002: '3',
    E0003: '5',
    E0004: ' Y',
    E0005: '9',
  });
  const stranger = ssaResults(modelFile([person(99)]), upload(1));
  const lines = [
    ...run.results.slice(0, 7),
    run.results[7].replace('XXXXX1008', 'XXXXX1111'),
    ...stranger,
  ].toReversed();

  expect(await office.json(importing(office, lines))).toMatchObject({
    run: run.id,
    sent: 9,
    outcomes: {
      verified: 2,
      'ssn-not-issued': 1,
      'birth-date-mismatch': 1,
      'name-mismatch': 1,
      deceased: 1,
      unknown: 1,
      'not-verified': 0,
    },
    missing: 2,
    unmatched: 2,
    missingEmployees: ['E0008', 'E0009'],
    unmatchedRecords: [
      { line: 1, employeeId: 'E0099' },
      { line: 2, employeeId: 'E0008', reason: 'the SSN is not the one that was sent' },
    ],
  });
  expect((await office.email(/2 of 9 verified, 5 to follow up/)).text).toContain(
    'immigration status',
  );
  expect(office.list('outbox')).toEqual([]);
  const { files } = await office.json(
    `archive restore ${run.id} --results --out ${office.path('back')}`,
  );
  expect(readFileSync(files.find(({ name }) => name.endsWith('.out')).path, 'latin1')).toBe(
    crlf(lines),
  );

  const before = await everythingStored(office);
  const forms = [
    `\ufeff${lines.join('\n')}`,
    iconv.encode(crlf(lines), 'utf16le', { addBOM: true }),
    zipOf({ 'r.out': lines.join(''), '__MACOSX/._r.out': 'x' }),
  ];
  for (const content of forms) {
    expect(await office.json(['results', 'import', office.save('again', content)])).toMatchObject({
      alreadyImported: true,
      missing: 2,
    });
  }
  expect(await everythingStored(office)).toEqual(before);

  expect(await office.json(importing(office, run.results))).toMatchObject({
    alreadyImported: false,
    missing: 0,
    outcomes: { verified: 4 },
  });
  expect(await office.sql('SELECT id FROM case_events')).toHaveLength(5);
  expect((await office.json('archive verify')).files).toHaveLength(3);
});

test("doubt is asked about, and another run's results are refused and change nothing", async () => {
  const office = await openOffice();
  const monthly = await sentRun(office, '2026-01', 1);
  const full = await sentRun(office, 'full', 2);
  await office.change('E0001', { last_name: 'Married' });
  const next = await sentRun(office, '2026-02', 3);
  const before = await everythingStored(office);
  const refusal = async (lines, ...flags) =>
    (await office.cli(importing(office, lines, ...flags))).stderr;

  expect(await refusal(full.results)).toMatch(/fit both.*\n.*--run/);
  expect(await refusal(next.results, '--run', monthly.id)).toContain(
    `another run's results: they answer ${next.id}`,
  );
  expect(await refusal(ssaResults(modelFile([person(99)]), upload(4)))).toContain(
    "another run's, or another employer's",
  );
  expect((await office.cli(['results', 'import', full.files[0].path])).stderr).toContain(
    'is a submission file',
  );
  expect(await everythingStored(office)).toEqual(before);

  expect((await office.json(importing(office, full.results, '--run', full.id))).run).toBe(full.id);
  expect(await refusal(full.results, '--run', monthly.id)).toContain("another run's results");
  expect((await office.json(importing(office, monthly.results))).run).toBe(monthly.id);
});

test('an import that fails leaves nothing, and one whose worker dies is recorded once', async () => {
  const office = await openOffice({ settings: WATCHFUL });
  const run = await sentRun(office, '2026-01', 1, { E0001: '5' });
  renameSync(office.path('archive'), office.path('away'));
  expect((await office.cli(importing(office, run.results))).stderr).toContain(
    'Cannot write to the archive',
  );
  expect([await office.json('cases list'), await office.sql('SELECT seq FROM handovers')]).toEqual([
    [],
    [],
  ]);
  renameSync(office.path('away'), office.path('archive'));

  await office.stopWorkers();
  const doomed = await office.startWorker([{ activity: 'recordResults', at: 'end', does: 'kill' }]);
  await Promise.all([
    office.cli(importing(office, run.results)),
    doomed.finished.then(() => office.startWorker()),
  ]);
  await office.json(importing(office, run.results));
  expect(
    (await office.events(run.id)).filter((event) => event === 'results-imported'),
  ).toHaveLength(1);
  expect(await office.sql('SELECT id FROM case_events')).toHaveLength(1);
});
