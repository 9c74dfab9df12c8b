// Run by `npm run build`. Node takes about a millisecond for each ES module, and a command has hundreds,
// so the command's entry is replaced by a bundle. The modules stay beside it, for the sandbox's scripts.
import { chmod, readdir, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';

/**
 * The libraries that most commands load. Temporal's client stays outside, because it shares its
 * packages with the worker's, which has native code.
 */
const BUNDLED = ['cli-progress', 'commander', 'mysql2', 'string-width', 'wrap-ansi', 'yaml', 'zod'];

const folder = import.meta.dirname;
const entry = join(folder, 'ssnv.js');
const { dependencies } = createRequire(import.meta.url)('ssnv/package.json') as {
  dependencies: object;
};

for (const name of await readdir(folder))
  if (name.startsWith('bundled-')) await rm(join(folder, name));
await build({
  entryPoints: [entry],
  outdir: folder,
  allowOverwrite: true,
  bundle: true,
  splitting: true,
  chunkNames: 'bundled-[hash]',
  format: 'esm',
  platform: 'node',
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  // The CommonJS libraries among them call `require`, which an ES module lacks.
  banner: {
    js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);",
  },
  logLevel: 'error',
});
await chmod(entry, 0o755);
