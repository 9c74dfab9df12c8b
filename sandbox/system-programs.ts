import { spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { Problem } from '../domain/problem.ts';

export const IS_ROOT = process.getuid?.() === 0;

export interface Packages {
  readonly apt: readonly string[];
  readonly dnf: readonly string[];
  readonly brew: readonly string[];
}

export function findProgram(...names: readonly string[]): string | undefined {
  const folders = [
    ...(process.env.PATH ?? '').split(delimiter),
    '/usr/sbin',
    '/usr/libexec',
  ].filter(Boolean);
  const extension = process.platform === 'win32' ? '.exe' : '';
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name + extension)))
    .find(isProgram);
}

export function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Installs with the system's package manager, and says so first. */
export function installPackages(what: string, packages: Packages): void {
  const commands = installCommands(packages);
  const shown = commands.map((command) => command.join(' ')).join(' && ');
  if (commands.length > 0)
    process.stderr.write(`${what} is missing. Installing it with: ${shown}\n`);
  // A failed refresh of the package lists does not matter if the install itself succeeds.
  const statuses = commands.map(([program = '', ...args]) => {
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    return spawnSync(program, args, { stdio: ['inherit', 2, 2], env }).status;
  });
  if (statuses.at(-1) === 0) return;
  throw new Problem(`${what} is not installed, and could not be installed from here.`, {
    next: `Install it (${shown || `on Debian or Ubuntu: apt-get install ${packages.apt.join(' ')}`}), then try again.`,
  });
}

function installCommands({ apt, dnf, brew }: Packages): string[][] {
  const asRoot = IS_ROOT ? [] : process.stdin.isTTY ? ['sudo'] : ['sudo', '-n'];
  if (findProgram('apt-get')) {
    return [
      [...asRoot, 'apt-get', 'update', '-qq'],
      [...asRoot, 'apt-get', 'install', '-y', '-qq', '--no-install-recommends', ...apt],
    ];
  }
  if (findProgram('dnf')) return [[...asRoot, 'dnf', 'install', '-y', ...dnf]];
  return findProgram('brew') ? [['brew', 'install', ...brew]] : [];
}
