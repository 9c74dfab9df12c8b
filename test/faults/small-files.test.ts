// Everything in a record but its SSN is known to staff, so a small file's plain hash gives the SSN away.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { AGENT, payment, startingForms } from '../support/1042s.ts';
import { openOffice } from '../support/fixtures.ts';
import { people, person } from '../support/people.ts';
import { crlf, importing, sentRun } from '../support/ssa.ts';
import { historiesOf } from '../support/whole-story.ts';

const sha256 = (content) => createHash('sha256').update(content).digest('hex');
const bytesOf = ({ path }) => readFileSync(path);

/** All that someone without the data key may get to see. */
async function inPlainSight(office, id) {
  await office.text(['audit', id, '--out', office.path('evidence.csv')]);
  const tables = (await office.sql('SHOW TABLES')).flatMap(Object.values);
  const rows = await Promise.all(tables.map((table) => office.sql('SELECT * FROM ??', [table])));
  const archived = readdirSync(office.path('archive'), { recursive: true, encoding: 'utf8' });
  const manifests = archived
    .map((name) => office.path('archive', name))
    .filter((path) => path.endsWith('.json') && statSync(path).isFile());
  return [
    JSON.stringify(rows),
    ...textIn(await historiesOf(office)),
    ...archived,
    ...[...manifests, office.path('evidence.csv')].map((path) => readFileSync(path, 'utf8')),
    ...(await office.mail()).map(({ text }) => text),
    ...office.printed,
  ].join('\n');
}

function textIn(value) {
  if (value instanceof Uint8Array) return [Buffer.from(value).toString()];
  return value && typeof value === 'object' ? Object.values(value).flatMap(textIn) : [`${value}`];
}

function shell(office, id, command) {
  return execSync(command, {
    cwd: office.path('archive', id),
    env: { ...process.env, DATA_KEY: office.settings.dataKey },
    encoding: 'utf8',
  });
}

test('no hash of a one-record file or of its results is in plain sight, and an auditor can still check it', async () => {
  const office = await openOffice({ employees: people(1) });
  const run = await sentRun(office, '2026-03', 1);
  const [file] = run.files;
  const sent = bytesOf(file);
  const copy = office.save('copy.txt', sent);
  expect(await office.json(['check', copy])).toMatchObject({ ok: true, sha256: null });
  await office.json(importing(office, run.results));
  await office.json(importing(office, run.results));
  await office.json(['archive', 'restore', run.id, '--results', '--out', office.path('restored')]);

  const seen = await inPlainSight(office, run.id);
  expect(seen).toContain(run.digest);
  for (const content of [sent, crlf(run.results)])
    expect(seen).not.toContain(sha256(content).slice(0, 8));
  expect(office.list('restored')).toHaveLength(2);

  const salt = shell(office, run.id, 'age --decrypt -i "$DATA_KEY" salt.age');
  expect(seen).not.toContain(salt.trim());
  expect(run).toMatchObject({ isDigestSalted: true, files: [{ salted: true }] });
  expect([run.digest, file.sha256]).toEqual(Array(2).fill(sha256(salt + sent)));
  const [command] = /for file in .*sha256sum/.exec(seen.replaceAll('""', '"'));
  expect(shell(office, run.id, command)).toContain(run.digest);
});

test('ten records keep their plain hash, and a small last part beside them does not', async () => {
  const office = await openOffice({ employees: people(11), settings: { 'file.maxRecords': 10 } });
  const run = await office.complete();
  const [large, small] = run.files;
  expect(run.digest).toBe(sha256(Buffer.concat(run.files.map(bytesOf))));
  expect(large.sha256).toBe(sha256(bytesOf(large)));
  expect((await office.json(['check', large.path])).sha256).toBe(large.sha256);
  expect(await inPlainSight(office, run.id)).not.toContain(sha256(bytesOf(small)));
  expect((await office.json('archive verify')).files).toHaveLength(2);
});

test('many records with one SSN are as easy to guess as one', async () => {
  const employees = people(12).map((each) => ({ ...each, ssn: person(1).ssn }));
  const office = await openOffice({ employees });
  const run = await office.complete();
  expect(await inPlainSight(office, run.id)).not.toContain(sha256(bytesOf(run.files[0])));
});

test("the hash of none of a single recipient's Form 1042-S files is in plain sight", async () => {
  const office = await openOffice({ settings: { form1042s: AGENT } });
  const run = await office.approve((await office.json(startingForms(office, [payment()]))).id);
  const files = run.files.map(bytesOf);
  expect(files).toHaveLength(4);
  const seen = await inPlainSight(office, run.id);
  for (const content of [...files, Buffer.concat(files.slice(0, 2))])
    expect(seen).not.toContain(sha256(content));
  expect((await office.json('archive verify')).files).toHaveLength(4);
});
