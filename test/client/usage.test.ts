import { expect, test } from 'vitest';
import { createProgram } from '../../client/program/program.ts';
import { JOBS } from '../../domain/jobs.ts';
import { freePort } from '../../sandbox/ports.ts';
import { ssnv } from '../support/cli.ts';
import { openOffice } from '../support/fixtures.ts';
import { scratchFolder } from '../support/scratch.ts';

const leaves = (command) =>
  command.commands.length > 0 ? command.commands.flatMap(leaves) : [command];

function expectRefusal(result, status, ...phrases) {
  expect(result.status, result.output).toBe(status);
  for (const phrase of phrases) expect(result.stderr).toContain(phrase);
  expect(result.output).not.toMatch(/^\s+at |Unexpected/m);
}

test('every command has --json, and help with an example of itself', () => {
  const commands = leaves(createProgram(process, async () => {}, JOBS));
  expect(commands.length).toBeGreaterThan(20);
  for (const command of commands) {
    let help = '';
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    expect(help).toMatch(new RegExp(`--json[^]*Example:\\n.*ssnv .*${command.name()}`));
  }
});

test('wrong usage exits with 2, and never echoes an SSN', async () => {
  expect(await ssnv(['--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('For the payroll manager'),
  });
  expectRefusal(await ssnv(['aprove']), 2, 'Did you mean approve');
  expectRefusal(await ssnv(['reject', 'x']), 2, '--reason');
  expectRefusal(await ssnv(['531-47-1001']), 2, '•••');
  expect(JSON.parse((await ssnv(['status', '--json'])).stdout).error.message).toContain(
    'missing required argument',
  );
});

test('bad settings are named, and their passwords are not shown', async () => {
  expectRefusal(
    await ssnv(['runs'], { env: { SSNV_HOME: scratchFolder() } }),
    1,
    'no settings',
    'ssnv up',
  );
  const office = await openOffice({ worker: false });
  const badUrl = await office.cli('runs', {
    env: { SSNV_DATABASE_URL: 'postgres://u:hunter2@127.0.0.1/x' },
  });
  expectRefusal(badUrl, 1, 'database.url (from SSNV_DATABASE_URL)');

  await office.set({
    timeZone: 'Mars/Olympus',
    'approval.expireAfter': 14,
    'approval.requierd': 2,
  });
  expectRefusal(
    await office.cli('runs'),
    1,
    'timeZone: must be',
    'approval.expireAfter: must be a duration',
    'approval.requierd: no such setting',
  );
  office.save('ssnv.yaml', 'database:\n  url: "mysql://u:hunter2@\n x: [');
  expectRefusal(await office.cli('runs'), 1, 'not valid YAML at line');
  expect(office.printed.join()).not.toContain('hunter2');
});

test('a bad period, run, file or server gets one message with the next step', async () => {
  const office = await openOffice({ worker: false });
  const closed = await freePort();
  expectRefusal(
    await office.cli('start monthly --period 2026-13', { env: {} }),
    2,
    'September 2026',
  );
  expectRefusal(await office.cli('start monthly --period 2099-01'), 2, 'has not begun');
  for (const command of ['status', 'review', 'approve', 'retry', 'cancel', 'audit']) {
    expectRefusal(await office.cli([command, "x' OR 1 -- "]), 1, 'There is no run', 'ssnv runs');
  }
  expectRefusal(await office.cli('check nowhere.txt'), 1, 'does not exist');
  expectRefusal(await office.cli(`employees import ${office.home}`), 1, 'is a directory');
  expectRefusal(
    await office.cli('runs', { env: { SSNV_DATABASE_URL: `mysql://u:p@127.0.0.1:${closed}/x` } }),
    1,
    'Cannot reach the ledger',
  );
  expectRefusal(
    await office.cli('runs', {
      env: { SSNV_DATABASE_URL: office.settings.database.url.replace(/:\w+@/, ':wrong@') },
    }),
    1,
    'denied',
  );
  expectRefusal(
    await office.cli('start full', { env: { TEMPORAL_ADDRESS: `127.0.0.1:${closed}` } }),
    1,
    'Cannot reach Temporal',
  );
  expectRefusal(
    await office.cli('start full', { env: { TEMPORAL_NAMESPACE: 'other' } }),
    1,
    'has no namespace',
  );
  expect(await office.json('runs')).toEqual([]);
});
