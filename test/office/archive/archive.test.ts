import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { generateHybridIdentity, identityToRecipient } from 'age-encryption';
import { expect, test } from 'vitest';
import { createDataKey, readDataKey } from '../../../store/home/data-key.ts';
import { openOffice } from '../../support/fixtures.ts';

test('the archive opens with the standard age program, and restores the very file', async () => {
  const office = await openOffice();
  await createDataKey(office.path('escrow'));
  await office.set({
    'archive.extraRecipients': [(await readDataKey(office.path('escrow'))).recipient],
  });
  const run = await office.complete('2026-01');
  const sealed = office.path('archive', run.id, `${run.id}.txt.age`);
  for (const key of [office.settings.dataKey, office.path('escrow')]) {
    expect(execFileSync('age', ['--decrypt', '-i', key, sealed], { encoding: 'latin1' })).toBe(
      office.content(run),
    );
  }
  const manifest = JSON.parse(
    readFileSync(office.path('archive', run.id, 'manifest.json'), 'utf8'),
  );
  expect(manifest).toMatchObject({
    run: run.id,
    digest: run.digest,
    counts: run.counts,
    approvals: [{ signer: 'manager' }],
  });

  const restored = await office.json(`archive restore ${run.id} --out ${office.path('back')}`);
  expect(office.content(restored)).toBe(office.content(run));
  expect((await office.json(`audit ${run.id}`)).map(({ event }) => event)).toEqual([
    'started',
    'selected',
    'emailed',
    'approval-accepted',
    'written',
    'archived',
    'history-moved',
    'emailed',
    'completed',
    'restore-requested',
  ]);
});

test('an altered, missing or misdescribed archive is reported, and nothing is restored from it', async () => {
  const office = await openOffice();
  const { id } = await office.complete('2026-01');
  const [sealed, manifest] = [`${id}.txt.age`, 'manifest.json'].map((name) =>
    office.path('archive', id, name),
  );
  const verify = () => office.cli('archive verify');
  expect((await verify()).status).toBe(0);

  const bytes = readFileSync(sealed);
  bytes[bytes.length - 20] ^= 1;
  writeFileSync(sealed, bytes);
  expect(await verify()).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('does not decrypt'),
  });
  expect((await office.cli(`archive restore ${id} --out ${office.path('back')}`)).status).toBe(1);
  expect(office.list('back')).toEqual([]);

  rmSync(sealed);
  expect(await verify()).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('does not exist'),
  });
  writeFileSync(manifest, readFileSync(manifest, 'utf8').replace('manager', 'someone'));
  expect(await verify()).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('manifest.json was altered'),
  });
});

test('doctor passes a post-quantum recipient, but says that it gives no such protection', async () => {
  const office = await openOffice();
  const warning = 'the archive is not post-quantum secure';
  const doctorWith = async (recipient) => {
    await office.set({ 'archive.extraRecipients': [recipient] });
    const { status, stdout } = await office.cli('doctor --json');
    return { status, warns: stdout.includes(warning) };
  };
  const ordinary = (await readDataKey(office.settings.dataKey)).recipient;
  expect(await doctorWith(ordinary)).toEqual({ status: 0, warns: false });
  const postQuantum = await identityToRecipient(await generateHybridIdentity());
  expect(await doctorWith(postQuantum)).toEqual({ status: 0, warns: true });
});
