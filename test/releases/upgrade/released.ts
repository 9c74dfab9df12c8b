// Each released version, built from its own commit with its own locked packages.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const RELEASED = [
  { version: '0.1.0', commit: 'e07d5b0', hasDesk: false },
  { version: '0.2.0', commit: '7d78849', hasDesk: true },
];

const REPOSITORY = fileURLToPath(new URL('../../..', import.meta.url));
const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'ssnv', 'releases');

/** The release's `dist` folder. */
export function buildOf({ commit }) {
  return join(CACHE, commit, 'dist');
}

function requireCommit({ version, commit }) {
  if (spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`], { cwd: REPOSITORY }).status === 0)
    return;
  throw new Error(
    `The upgrade tests build ${version} from commit ${commit}, which is not here. ` +
      'Run them in a full clone. In a shallow one, first run: git fetch --unshallow',
  );
}

function build({ version, commit }) {
  const folder = join(CACHE, commit);
  if (existsSync(folder)) return;
  process.stderr.write(`Building ${version} in ${folder}.\n`);
  mkdirSync(CACHE, { recursive: true });
  // It gets its name only when it is whole, so that an interrupted build is never used.
  const draft = mkdtempSync(`${folder}-`);
  const run = (program, args, cwd = draft) =>
    execFileSync(program, args, { cwd, stdio: [0, 2, 2] });
  try {
    run('git', ['archive', '--output', join(draft, 'source.tar'), commit], REPOSITORY);
    run('tar', ['-xf', 'source.tar']);
    run('npm', [
      'ci',
      '--prefix=.',
      '--include=dev',
      '--ignore-scripts',
      '--no-audit',
      '--no-fund',
    ]);
    run('npm', ['run', '--prefix=.', '--silent', 'build']);
    renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

export default function setup() {
  RELEASED.forEach(requireCommit);
  RELEASED.forEach(build);
}
