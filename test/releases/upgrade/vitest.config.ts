import { defineConfig } from 'vitest/config';
import { ON_SERVERS } from '../../../vitest.config.ts';

export default defineConfig({
  test: {
    ...ON_SERVERS,
    include: ['test/releases/upgrade/*.test.ts'],
    globalSetup: ['test/releases/upgrade/released.ts', ...ON_SERVERS.globalSetup],
    testTimeout: 600_000,
  },
});
