// The programs that ops run beside ssnv.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { findProgram } from '../../sandbox/system-programs.ts';
import { launch } from '../support/cli.ts';
import { unpackServer } from '../support/debian.ts';
import { until } from '../support/until.ts';

const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'ssnv');
const IN_DEBIAN = {
  nginx: ['nginx', 'usr/sbin/nginx'],
  promtool: ['prometheus', 'usr/bin/promtool'],
  'systemd-analyze': ['systemd', 'usr/bin/systemd-analyze'],
};

/** Starts the machine's own copy of a program, or else one that is unpacked from Debian. */
export function start(name: keyof typeof IN_DEBIAN, args, cwd?) {
  const installed = findProgram(name);
  if (installed) return launch(args, { program: installed, cwd });

  const [server, path] = IN_DEBIAN[name];
  const files = join(CACHE, server);
  if (!existsSync(files)) unpack(server, files);
  const libraries = execFileSync('find', [files, '-name', 'lib*.so*', '-printf', '%h:'], {
    encoding: 'utf8',
  });
  const env = { LD_LIBRARY_PATH: [...new Set(libraries.split(':').filter(Boolean))].join(':') };
  return launch(args, { program: join(files, path), cwd, env });
}

function unpack(server, files) {
  process.stderr.write(`${server} is missing. Unpacking it into ${files}\n`);
  mkdirSync(dirname(files), { recursive: true });
  const work = mkdtempSync(`${files}-`);
  try {
    const unpacked = unpackServer(work, server);
    // Another test file may have done the same meanwhile.
    if (!existsSync(files)) renameSync(unpacked, files);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

/** Runs nginx with `site` in its http block, as Debian's nginx.conf has the files of conf.d. */
export async function startNginx(office, site) {
  const prefix = office.path('nginx');
  mkdirSync(prefix);
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${prefix}/${kind};`,
  );
  const config = office.save(
    'nginx/nginx.conf',
    `daemon off; pid ${prefix}/pid; error_log stderr notice; events {}
     http { access_log off; ${temporary.join(' ')} include "${site}"; }`,
  );
  const nginx = start('nginx', ['-p', prefix, '-e', 'stderr', '-c', config]);
  onTestFinished(async () => {
    nginx.child.kill();
    await nginx.finished;
  });
  await until(
    'nginx to start',
    () => nginx.seen.stderr.includes('start worker process') || nginx.child.exitCode !== null,
  );
  if (nginx.child.exitCode !== null) throw new Error(`nginx did not start: ${nginx.seen.stderr}`);
  return nginx;
}

/** Makes a self-signed certificate, and gives the flags that name it. */
export function certificateFlags(folder, host) {
  const [cert, key] = ['pem', 'key'].map((ending) => join(folder, `${host}.${ending}`));
  const kind = '-x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes'.split(' ');
  const names = ['-subj', `/CN=${host}`, '-addext', `subjectAltName=DNS:${host}`];
  execFileSync('openssl', ['req', ...kind, ...names, '-out', cert, '-keyout', key], {
    stdio: 'pipe',
  });
  return ['--cert', cert, '--key', key];
}
