import { defineConfig } from 'vitest/config';
import { ON_SERVERS, QUICK } from '../../vitest.config.ts';

export default defineConfig({
  test: {
    ...ON_SERVERS,
    include: ['test/{integrity,oracle-mysql,store}/**/*.test.ts'],
    exclude: QUICK,
  },
});
