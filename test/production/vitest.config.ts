import { defineConfig } from 'vitest/config';
import { ON_SERVERS } from '../../vitest.config.ts';

export default defineConfig({
  test: {
    ...ON_SERVERS,
    include: ['test/production/**/*.test.ts'],
    // A test may first have to download the server that it needs.
    testTimeout: 600_000,
    maxWorkers: 2,
  },
});
