import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from '@temporalio/worker';
import { describe, expect, test } from 'vitest';
import { builtScript } from '../../sandbox/daemon.ts';
import { openOffice } from '../support/fixtures.ts';
import { modelFile } from '../support/model.ts';
import { person } from '../support/people.ts';
import { quietRuntime, stoppingWorkers } from '../support/runtime.ts';
import { importing, ssaResults, upload } from '../support/ssa.ts';

const RELEASES = fileURLToPath(new URL('../fixtures/releases', import.meta.url));

const CONTENTS = {
  '0.1.0': { runs: 9, archived: 4, proof: 'as-found', alsoShows: {} },
  '0.2.0': {
    runs: 14,
    archived: 12,
    proof: 'sealed',
    alsoShows: {
      'tables show parameters --on 2027-01-01': 'Press report',
      'review raise-sx': '$27.94',
      'review 1042s-2025': 'Zhang, Wei',
    },
  },
  '0.3.0': {
    runs: 15,
    archived: 12,
    proof: 'sealed',
    alsoShows: {
      'tables show parameters --on 2028-01-01': 'Invented',
      'review raise-sx': '$27.94',
      'review 1042s-2025': 'Zhang, Wei',
      'employees imports': 'undone.csv',
      'feed status': 'held.csv',
      'schedule show': 'paused',
      'w2 findings': 'E0001',
    },
  },
};

async function replayErrors(histories) {
  await Promise.all(stoppingWorkers);
  quietRuntime();
  const errors = [];
  for await (const { workflowId, error } of Worker.runReplayHistories(
    { workflowBundle: { codePath: builtScript('workflow-bundle.js') } },
    histories,
  )) {
    if (error) errors.push(`${workflowId}: ${error.name}`);
  }
  return errors;
}

describe.each(readdirSync(RELEASES))('what release %s left', (release) => {
  const folder = `${RELEASES}/${release}`;
  const { runs, archived, proof, alsoShows } = CONTENTS[release];
  const histories = (edit = (text) => text) =>
    readdirSync(`${folder}/histories`).map((name) => ({
      workflowId: basename(name, '.json'),
      history: JSON.parse(edit(readFileSync(`${folder}/histories/${name}`, 'utf8'))),
    }));

  test('its workflows replay, the waiting ones too, and would not if a step were renamed', async () => {
    expect(histories().length).toBeGreaterThan(10);
    expect(await replayErrors(histories())).toEqual([]);
    expect(
      (await replayErrors(histories((text) => text.replaceAll('writeFiles', 'renamed')))).join(),
    ).toContain('DeterminismViolationError');
  });

  test('its ledger, archive and data key open whole', async () => {
    const office = await openOffice({
      employees: [],
      settings: { feed: { folder: 'incoming', every: '3000d' } },
      async beforeLedger(fresh) {
        await fresh.sql(
          readFileSync(`${folder}/ledger.sql`, 'utf8').replaceAll('/srv/ssnv', fresh.home),
        );
        for (const kept of ['archive', 'record'].filter((name) => existsSync(`${folder}/${name}`)))
          cpSync(`${folder}/${kept}`, fresh.path(kept), { recursive: true });
        cpSync(`${folder}/test-only.agekey`, fresh.settings.dataKey);
        mkdirSync(fresh.path('incoming'));
      },
    });
    expect(await office.json('runs')).toHaveLength(runs);
    const { findings, facts } = await office.json('audit verify');
    expect(findings).toEqual([]);
    expect(facts[proof]).toBeGreaterThan(50);
    expect((await office.json('status monthly-2026-01')).approvedBy).toEqual(['manager']);
    expect((await office.json('archive verify')).files).toHaveLength(archived);
    for (const [command, shown] of Object.entries(alsoShows))
      // The worker needs a moment to restore the schedules from the ledger.
      await expect.poll(() => office.text(command)).toContain(shown);
    expect((await office.json('review monthly-2026-01')).records[0]).toMatchObject({
      last: 'NGUYEN',
      stored: { last: 'Nguyễn' },
    });
    expect((await office.json('cases show E0001')).events.map(({ detail }) => detail)).toEqual([
      'name-mismatch in monthly-2026-01',
      'Asked',
    ]);
    expect((await office.json('cases list')).slice(-2)).toMatchObject([
      { stage: 'new', lastAction: 'note' },
      { stage: 'new', lastAction: 'result' },
    ]);
    expect((await office.start('2026-05')).counts).toMatchObject({ read: 5, written: 0, held: 1 });

    const awaited = ssaResults(modelFile([person(3, { ssn: '531476543' })]), upload(2));
    expect((await office.json(importing(office, awaited))).run).toBe('monthly-2026-02');
    expect((await office.json('report')).standings).toMatchObject({
      verified: 2,
      mismatched: 2,
      held: 1,
    });
    await office.stopWorkers();
    await office.json('rotate-key --yes');
    expect((await office.json('audit verify')).findings).toEqual([]);
  });
});

const WITH_BACKUP = Object.keys(CONTENTS).filter((release) => !/^0\.[12]\./.test(release));

test.each(WITH_BACKUP)('a backup that release %s made can be restored', async (release) => {
  const office = await openOffice({ employees: [], worker: false });
  const { database, mail, temporal } = office.settings;
  await office.sql(`DROP DATABASE ${office.name}; CREATE DATABASE ${office.name}`);
  // The backup's own settings name servers that are long gone.
  const env = {
    SSNV_HOME: `${office.home}-restored`,
    SSNV_DATABASE_URL: database.url,
    SSNV_SMTP_URL: mail.url,
    TEMPORAL_ADDRESS: temporal.address,
    TEMPORAL_TASK_QUEUE: office.name,
  };
  const folder = `${RELEASES}/${release}`;
  const restoring = ['restore', `${folder}/backup.tar.age`, '--key', `${folder}/test-only.agekey`];

  expect((await office.json([...restoring, '--yes'], { env })).check.findings).toEqual([]);
  expect(await office.json('runs', { env })).toHaveLength(CONTENTS[release].runs);
  expect((await office.json('archive verify', { env })).files).toHaveLength(
    CONTENTS[release].archived,
  );
});
