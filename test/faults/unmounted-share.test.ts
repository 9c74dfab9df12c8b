import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { MARKER } from '../../store/files/work-folder.ts';
import { openOffice } from '../support/fixtures.ts';
import { upload } from '../support/ssa.ts';

/** As a share does, it leaves another, empty folder at the path. Returns the function that mounts it again. */
function unmount(office, folder) {
  const path = office.path(folder);
  renameSync(path, `${path}.share`);
  mkdirSync(path);
  return () => {
    renameSync(path, `${path}.under-the-mount`);
    renameSync(`${path}.share`, path);
  };
}

test.each(['outbox', 'archive'])(
  'nothing is written to the bare mount point of the %s',
  async (folder) => {
    const office = await openOffice();
    const { id } = await office.start();
    const mount = unmount(office, folder);
    await office.cli(`approve ${id} --yes --wait`);
    const { state, failure } = JSON.parse((await office.cli(`status ${id} --json`)).stdout);
    expect([state, failure.message]).toEqual([
      'needs-attention',
      expect.stringContaining('not mounted'),
    ]);
    expect((await office.cli('doctor')).status).toBe(1);
    await office.text('init');
    expect(readdirSync(office.path(folder))).toEqual([]);

    mount();
    expect((await office.json(`retry ${id} --wait`)).state).toBe('completed');
  },
);

test('a file on a share that is not mounted is not called gone, and is removed once the share is back', async () => {
  const office = await openOffice();
  const run = await office.complete();
  const mount = unmount(office, 'outbox');
  const said = office.text(`submitted ${run.id} --confirmation ${upload(1)}`);
  expect((await office.email(/remove/i)).text).toContain('not mounted');
  expect(await said).toContain('still in the outbox');
  mount();
  await expect.poll(() => existsSync(run.files[0].path)).toBe(false);
});

test('a file that someone has moved away is not called deleted', async () => {
  const office = await openOffice();
  const run = await office.complete();
  renameSync(run.files[0].path, office.path('moved.txt'));
  const said = await office.text(`submitted ${run.id} --confirmation ${upload(1)}`);
  expect(said).toContain('ssnv did not delete it');
  expect(said).not.toContain('is gone');
});

test('folders from before markers, and one that was emptied, work as they are', async () => {
  const office = await openOffice({ worker: false });
  for (const folder of ['outbox', 'archive', 'dropbox']) rmSync(office.path(folder, MARKER));
  rmSync(office.path('record', 'folders.json'));
  await office.startWorkerHere();
  expect(readdirSync(office.path('dropbox'))).toEqual([MARKER]);
  rmSync(office.path('outbox', MARKER));
  expect((await office.complete()).state).toBe('completed');
});

test('a folder that was replaced on purpose is used once ops accept it, and the old one no longer is', async () => {
  const office = await openOffice();
  const putBackOld = unmount(office, 'outbox');
  await office.text('init --accept-folders');
  expect((await office.complete()).state).toBe('completed');
  putBackOld();
  expect((await office.cli('doctor')).output).toContain('another one');
});
