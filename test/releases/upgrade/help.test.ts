import { join } from 'node:path';
import { main } from '#built/client/main.js';
import { expect, test } from 'vitest';
import { launch, succeeding } from '../../support/cli.ts';
import { inProcess } from '../../support/in-process.ts';
import { buildOf, RELEASED } from './released.ts';

/** Every command and flag that the help lists, as in "cases letter" and "cases letter --out VALUE". */
async function listedBy(run, command: string[] = []) {
  const { stdout } = await succeeding(run([...command, '--help']));
  // A term is indented by two spaces, and two more part it from its description.
  const terms = [...stdout.matchAll(/^ {2}(\S.*?)(?: {2}|$)/gm)].map(([, term]) => term);
  const listed = [command.join(' ')];
  for (const term of terms.filter((each) => each.startsWith('-'))) {
    const value = /[<[]/.test(term) ? ' VALUE' : '';
    for (const flag of term.split(/[<[]/)[0].match(/-[\w-]+/g))
      listed.push([...command, flag].join(' ') + value);
  }
  for (const name of subcommandsIn(stdout))
    listed.push(...(await listedBy(run, [...command, name])));
  return listed;
}

function subcommandsIn(help) {
  return help
    .split('\n\n')
    .filter((section) => /^(Commands|To try|For |At year)/.test(section))
    .flatMap((section) => [...section.matchAll(/^ {2}([a-z\d][\w-]*)/gm)])
    .map(([, name]) => name);
}

test.each(RELEASED)('every command and flag of $version is still there', async (release) => {
  const command = join(buildOf(release), 'client/ssnv.js');
  const released = await listedBy((args) => launch([command, ...args]).finished);
  const current = await listedBy((args) => inProcess(main, args));

  // One from each part of the help, which shows that all of it was read.
  expect(released).toEqual(
    expect.arrayContaining([
      '--version',
      'demo',
      'approve --yes',
      'cases letter --out VALUE',
      'start zero-ssn --period-end VALUE',
      'init --no-data-key',
      ...(release.version === '0.1.0' ? [] : ['w2 check --offline']),
    ]),
  );
  expect(released.filter((each) => !current.includes(each))).toEqual([]);
});
