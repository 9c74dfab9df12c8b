import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  chownSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir, tmpdir, userInfo } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { freePort, LOOPBACK } from '../../sandbox/ports.ts';
import { findProgram, installPackages, IS_ROOT } from '../../sandbox/system-programs.ts';
import { unpackServer } from './debian.ts';
import { until } from './until.ts';

const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'ssnv', 'openssh');
/** sshd runs as whoever runs the tests, but never as root, which would need a system account. */
const OWNER = IS_ROOT
  ? { uid: 65534, gid: 65534 }
  : { uid: process.getuid(), gid: process.getgid() };
/** On Linux, nss_wrapper makes up the account. */
const USER = process.platform === 'linux' ? 'payroll' : userInfo().username;

const output = (program, args) => execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe' });

/** Writes `path` and `path.pub`, and gives the key's fingerprint. */
export function makeSshKey(path, type = 'ed25519', passphrase = '') {
  output('ssh-keygen', [
    '-q',
    '-t',
    type,
    ...(type === 'rsa' ? ['-b', '2048'] : []),
    '-N',
    passphrase,
    '-f',
    path,
  ]);
  return output('ssh-keygen', ['-l', '-f', `${path}.pub`]).split(' ')[1];
}

/**
 * A real OpenSSH server, whose one account logs in with a key and starts in `folder`. `feed` has the
 * settings that reach it. Call `stop` at the end.
 */
export async function startSftpServer(
  folder,
  { hostKeyTypes = ['ed25519'], keyType = 'ed25519' } = {},
) {
  const home = mkdtempSync(join(tmpdir(), 'ssnv-sshd-'));
  const file = (name, ...lines) => {
    writeFileSync(join(home, name), `${lines.join('\n')}\n`);
    return join(home, name);
  };
  const { sshd, env, settings } = openSshIn(home);
  const hostKeys = Object.fromEntries(
    hostKeyTypes.map((type) => [type, makeSshKey(join(home, `host-${type}`), type)]),
  );
  const privateKey = join(home, 'feed.key');
  makeSshKey(privateKey, keyType);
  const port = await freePort();
  const config = file(
    'sshd_config',
    `ListenAddress ${LOOPBACK}:${port}`,
    ...hostKeyTypes.map((type) => `HostKey ${home}/host-${type}`),
    `AuthorizedKeysFile ${privateKey}.pub`,
    'PidFile none',
    'UsePAM no',
    'StrictModes no',
    'PasswordAuthentication no',
    'KbdInteractiveAuthentication no',
    'LogLevel VERBOSE',
    'Subsystem sftp internal-sftp',
    'ForceCommand internal-sftp',
    ...settings,
  );
  const accounts = {
    NSS_WRAPPER_PASSWD: file('passwd', `${USER}:x:${OWNER.uid}:${OWNER.gid}::${folder}:/bin/sh`),
    NSS_WRAPPER_GROUP: file('group', `${USER}:x:${OWNER.gid}:`),
  };
  if (IS_ROOT) {
    output('chown', ['-R', `${OWNER.uid}:${OWNER.gid}`, home]);
    lendToServer(folder);
  }

  const server = spawn(sshd, ['-D', '-e', '-f', config], {
    ...(IS_ROOT ? OWNER : {}),
    env: { ...env, ...accounts },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let log = '';
  server.stderr.on('data', (text) => (log += text));
  const exited = once(server, 'exit');
  const kill = () => server.kill();
  process.once('exit', kill);
  await until('sshd to start', () => log.includes('Server listening') || server.exitCode !== null);
  if (server.exitCode !== null) throw new Error(`sshd did not start: ${log}`);

  const path = folder.split('/').map(encodeURIComponent).join('/');
  return {
    feed: {
      url: `sftp://${USER}@${LOOPBACK}:${port}${path}`,
      hostKey: hostKeys[hostKeyTypes[0]],
      privateKey,
    },
    port,
    /** The fingerprints, by type. */
    hostKeys,
    log: () => log,
    async stop() {
      process.off('exit', kill);
      kill();
      await exited;
      rmSync(home, { recursive: true, force: true });
    },
  };
}

/** Root's temporary folders are closed to other accounts, so this opens the way to `folder`. */
function lendToServer(folder) {
  const inside = `${realpathSync(tmpdir())}/`;
  const real = realpathSync(folder);
  if (!real.startsWith(inside)) throw new Error(`${folder} must be inside ${inside}`);
  chownSync(real, OWNER.uid, OWNER.gid);
  for (let above = dirname(real); above.startsWith(inside); above = dirname(above))
    chmodSync(above, statSync(above).mode | 0o001);
}

/** How to run sshd. An unpacked one is copied to `home`, since the server's account cannot read root's cache. */
function openSshIn(home) {
  if (!findProgram('apt-get')) {
    if (!findProgram('sshd') || (findProgram('dnf') && !existsSync('/usr/lib64/libnss_wrapper.so')))
      installPackages('The OpenSSH server', {
        apt: [],
        dnf: ['openssh-server', 'nss_wrapper'],
        brew: ['openssh'],
      });
    return { sshd: findProgram('sshd'), env: { LD_PRELOAD: 'libnss_wrapper.so' }, settings: [] };
  }
  if (!existsSync(CACHE)) unpackOpenSsh();
  const programs = join(home, 'programs');
  cpSync(CACHE, programs, { recursive: true });
  // Newer versions are several programs.
  const parts = { SshdSessionPath: 'sshd-session', SshdAuthPath: 'sshd-auth' };
  return {
    sshd: join(programs, 'sshd'),
    env: { LD_LIBRARY_PATH: programs, LD_PRELOAD: 'libnss_wrapper.so' },
    settings: Object.entries(parts)
      .filter(([, name]) => existsSync(join(programs, name)))
      .map(([setting, name]) => `${setting} ${join(programs, name)}`),
  };
}

function unpackOpenSsh() {
  process.stderr.write(`The OpenSSH server is missing. Unpacking it into ${CACHE}\n`);
  mkdirSync(dirname(CACHE), { recursive: true });
  const work = mkdtempSync(`${CACHE}-`);
  try {
    unpackServer(work, 'openssh-server', 'libnss-wrapper');
    const programs = join(work, 'programs');
    for (const path of readdirSync(join(work, 'files'), { recursive: true, encoding: 'utf8' })) {
      const source = join(work, 'files', path);
      if (/(?:sbin|openssh)\/sshd[-a-z]*$|\/lib[^/]+\.so[.\d]*$/.test(path) && existsSync(source))
        cpSync(realpathSync(source), join(programs, basename(path)));
    }
    // Another test file may have done the same meanwhile.
    if (!existsSync(CACHE)) renameSync(programs, CACHE);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
