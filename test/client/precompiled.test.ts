import { expect, test } from 'vitest';
import { CLI, launch } from '../support/cli.ts';
import { openOffice } from '../support/fixtures.ts';

// V8 ignores a cache that it cannot use, so only the script itself can tell.
const REPORT_CACHE = `data:text/javascript,${encodeURIComponent(`
  import { syncBuiltinESMExports } from 'node:module';
  import vm from 'node:vm';
  vm.Script = class extends vm.Script {
    constructor(...given) {
      super(...given);
      console.error('cache used:', this.cachedDataRejected === false);
    }
  };
  syncBuiltinESMExports();`)}`;

test.each([
  ['uses the code that the build compiled', [], true],
  ['works without that code on a V8 that it does not suit', ['--no-opt'], false],
])('a command %s', async (_what, flags, isUsed) => {
  const office = await openOffice();
  const { stdout, stderr } = await launch(
    [...flags, '--import', REPORT_CACHE, CLI, 'start', 'full', '--wait', '--json'],
    { env: { SSNV_HOME: office.home } },
  ).finished;
  expect(stderr).toContain(`cache used: ${isUsed}`);
  expect(JSON.parse(stdout).state).toBe('awaiting-approval');
});
