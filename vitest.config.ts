import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** The tests that need neither servers nor a build. */
export const QUICK = [
  'test/{domain,documents}/**/*.test.ts',
  'test/store/{feed/{content,sftp},reader/*,age,mail,seals,tabbed-list}.test.ts',
  'test/{house,client/check}.test.ts',
];

/** The tests that break things on purpose or drive a browser. `npm run test:long` runs them. */
const LONG = ['test/{faults,integrity,desk}/**/*.test.ts'];

const COMMON = {
  // Test files share their processes, and so the time that Temporal's libraries take to load.
  isolate: false,
  // Generous, because they only end a test that hangs: no test measures speed.
  testTimeout: 180_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 60_000, interval: 50 } },
};

export const ON_SERVERS = {
  ...COMMON,
  globalSetup: ['test/support/machine-setup.ts', 'test/support/servers-setup.ts'],
  setupFiles: 'test/support/clean-environment.ts',
  server: { deps: { external: [/\/dist\//] } },
  // More than most machines have cores, since many of these tests wait for a timer.
  maxWorkers: 5,
};

/** The files that wait longest go first, so that the others run meanwhile. */
class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number =>
      ['killed-worker', '/faults/', '/sandbox/', ''].findIndex((part) => moduleId.includes(part));
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    sequence: { sequencer: SlowestFirst },
    projects: [
      {
        test: {
          ...COMMON,
          name: 'quick',
          include: QUICK,
          globalSetup: 'test/support/machine-setup.ts',
          maxWorkers: 2,
        },
      },
      {
        test: {
          ...ON_SERVERS,
          name: 'servers',
          include: ['test/**/*.test.ts'],
          exclude: [...QUICK, ...LONG, 'test/{oracle-mysql,production,releases/upgrade}/**'],
          sequence: { groupOrder: 1 },
        },
      },
      {
        test: {
          ...ON_SERVERS,
          name: 'long',
          include: LONG,
          sequence: { groupOrder: 2 },
        },
      },
    ],
  },
});
