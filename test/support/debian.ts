import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';

/**
 * Unpacks Debian's `server` package, the libraries that this machine lacks for it, and `others` into
 * `work/files`. Installing a server would start a system service, and needs root. This does neither.
 */
export function unpackServer(work, server, ...others) {
  const output = (program, args) =>
    execFileSync(program, args, { cwd: work, encoding: 'utf8', stdio: 'pipe' });
  // The system's package lists may be missing or old, and only root can refresh those.
  mkdirSync(join(work, 'lists/partial'), { recursive: true });
  const own = [
    `Dir::State::Lists=${work}/lists`,
    `Dir::Cache=${work}`,
    `APT::Sandbox::User=${userInfo().username}`,
  ];
  const apt = (...args) => output('apt-get', [...own.flatMap((option) => ['-o', option]), ...args]);
  apt('update');
  const plan = apt('install', '--simulate', '--no-install-recommends', server);
  const missingLibraries = [...plan.matchAll(/^Inst (lib\S+) \(/gm)].map(([, name]) => name);
  apt('download', server, ...others, ...missingLibraries);
  for (const name of readdirSync(work).filter((each) => each.endsWith('.deb')))
    output('dpkg-deb', ['--extract', name, 'files']);
  return join(work, 'files');
}
