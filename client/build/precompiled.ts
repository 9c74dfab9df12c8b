// Compiling its largest libraries would be a good part of a command's start. So the build joins them
// into one script, and saves the code that V8 compiles from it. Node's own compile cache (22.1 and
// later) gains much less.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { cachedDataVersionTag, setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

const require = createRequire(import.meta.url);

export const LIBRARIES_SCRIPT = join(
  dirname(require.resolve('ssnv/package.json')),
  'dist/client/bundled-libraries.cjs',
);

/** V8's code suits only one version of V8 on one kind of processor, and the tag stands for those. */
const CODE_CACHE = `${LIBRARIES_SCRIPT}.${cachedDataVersionTag()}.cache`;

let loaders: Record<string, () => unknown> | undefined;

/** What the bundled command calls instead of importing one of these libraries. */
export function loadLibrary(name: string): unknown {
  if (!loaders) {
    // A package that was built on another kind of machine has no cache that suits, and is only slower.
    const script = compile(existsSync(CODE_CACHE) ? readFileSync(CODE_CACHE) : undefined);
    script.runInThisContext()((loaders = {}), require);
  }
  return loaders[name]?.();
}

export function saveCodeCache(): void {
  // V8 usually compiles a function only when it is first called.
  setFlagsFromString('--no-lazy');
  const script = compile();
  setFlagsFromString('--lazy');
  writeFileSync(CODE_CACHE, script.createCachedData());
}

function compile(cachedData?: Buffer): Script {
  const source = `(function (exports, require) {${readFileSync(LIBRARIES_SCRIPT, 'utf8')}\n})`;
  return new Script(source, { filename: LIBRARIES_SCRIPT, cachedData });
}
