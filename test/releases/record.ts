// `npm run record-release NAME` saves what this version stores, for later versions to be tested on.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { fileURLToPath } from 'node:url';
import { historyToJSON } from '@temporalio/common/lib/proto-utils.js';
import { Office } from '../support/office.ts';
import { startOwnServers } from '../support/servers.ts';
import { historiesOf, playOtherJobs, playWholeStory } from '../support/whole-story.ts';
import { playFeed, playRoutines, playSchedules } from './story.ts';

const [name] = process.argv.slice(2);
if (!name) throw new Error('Name the release, as in: npm run record-release 0.3.0');
const folder = fileURLToPath(new URL(`../fixtures/releases/${name}`, import.meta.url));
// Fails if it exists: what a release stored is never recorded over.
mkdirSync(folder);
mkdirSync(`${folder}/histories`);

async function dump(office) {
  const statements = ['SET foreign_key_checks = 0'];
  for (const table of (await office.sql('SHOW TABLES')).flatMap(Object.values)) {
    statements.push((await office.sql('SHOW CREATE TABLE ??', [table]))[0]['Create Table']);
    for (const row of table === 'workers' ? [] : await office.sql('SELECT * FROM ??', [table])) {
      statements.push(office.pool.format('INSERT INTO ?? SET ?', [table, row]));
    }
  }
  return `${[...statements, 'SET foreign_key_checks = 1'].join(';\n')};\n`;
}

const own = await startOwnServers();
const office = await Office.open(own.servers, own.folder, { ownProcesses: true });
const anonymous = (text) =>
  text.replaceAll(office.home, '/srv/ssnv').replaceAll(`@${hostname()}`, '@worker');
try {
  await playWholeStory(office);
  await playOtherJobs(office);
  await playFeed(office);
  await playSchedules(office);
  await playRoutines(office);
  await office.json('audit verify');
  await office.stopWorkers('SIGTERM');
  for (const { workflowId, history } of await historiesOf(office)) {
    for (const payload of payloadsIn(history))
      payload.data = Buffer.from(anonymous(Buffer.from(payload.data).toString()));
    writeFileSync(
      `${folder}/histories/${workflowId}.json`,
      `${anonymous(JSON.stringify(JSON.parse(historyToJSON(history))))}\n`,
    );
  }
  // Its paths are sealed, so they stay as they are.
  writeFileSync(`${folder}/ledger.sql`, await dump(office));
  for (const kept of ['archive', 'record'])
    cpSync(office.path(kept), `${folder}/${kept}`, { recursive: true });
  // No machine's name belongs in a fixture.
  await office.sql('DELETE FROM workers');
  await office.json(['backup', '--out', `${folder}/backup.tar.age`]);
  cpSync(office.settings.dataKey, `${folder}/test-only.agekey`);
} finally {
  await office.close();
  await own.discard();
}

function payloadsIn(value) {
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return [];
  return value.metadata && value.data ? [value] : Object.values(value).flatMap(payloadsIn);
}
