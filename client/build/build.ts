// Run by `npm run build`. Node takes about a millisecond for each ES module, and a command has hundreds,
// so the command's entry is replaced by a bundle. The modules stay beside it, for the sandbox's scripts.
import { chmod, readdir, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { LIBRARIES_SCRIPT, saveCodeCache } from './precompiled.ts';

/** The small libraries that most commands load. They go into the command's bundle. */
const BUNDLED = ['cli-progress', 'commander', 'string-width', 'wrap-ansi', 'zod'];
/**
 * The large ones, which are all CommonJS. They go into a script that is compiled ahead of time.
 * Temporal's worker package loads its own copy of the client, so pass no client's object to it.
 */
const PRECOMPILED = [
  '@temporalio/client',
  '@temporalio/envconfig',
  'mysql2',
  'mysql2/promise',
  'yaml',
];

const folder = dirname(import.meta.dirname);
const entry = join(folder, 'ssnv.js');

for (const name of await readdir(folder))
  if (name.startsWith('bundled-')) await rm(join(folder, name));
await precompileLibraries();
await bundleCommand();
await chmod(entry, 0o755);

/** The script exports a function for each library, so a command runs only those that it imports. */
async function precompileLibraries(): Promise<void> {
  const loaders = PRECOMPILED.map((name) => `exports['${name}'] = () => require('${name}');`);
  await build({
    stdin: { contents: loaders.join('\n'), resolveDir: folder },
    outfile: LIBRARIES_SCRIPT,
    bundle: true,
    platform: 'node',
    minifyWhitespace: true,
    lineLimit: 200,
    logLevel: 'error',
  });
  saveCodeCache();
}

async function bundleCommand(): Promise<void> {
  const { dependencies } = createRequire(import.meta.url)('ssnv/package.json') as {
    dependencies: object;
  };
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
    plugins: [importFromLibrariesScript()],
    // The CommonJS libraries among them call `require`, which an ES module lacks.
    banner: {
      js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);",
    },
    logLevel: 'error',
  });
}

function importFromLibrariesScript(): Plugin {
  const namespace = 'precompiled';
  return {
    name: namespace,
    setup(bundler) {
      bundler.onResolve({ filter: /^[^.]/ }, ({ path }) =>
        PRECOMPILED.includes(path) ? { path, namespace } : undefined,
      );
      bundler.onLoad({ filter: /./, namespace }, ({ path }) => ({
        contents: `module.exports = require('./precompiled.js').loadLibrary('${path}');`,
        resolveDir: import.meta.dirname,
      }));
    },
  };
}
