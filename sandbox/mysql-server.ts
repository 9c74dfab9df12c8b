import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { rename, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { createConnection, escape } from 'mysql2/promise';
import { Problem } from '../domain/problem.ts';
import { startDaemon, type Daemon } from './daemon.ts';
import { LOOPBACK } from './ports.ts';
import { findProgram, installPackages, IS_ROOT } from './system-programs.ts';

const AS_USER = IS_ROOT ? ['--user=root'] : [];

export function mysqlUrl(port: number, password: string): string {
  return `mysql://ssnv:${password}@${LOOPBACK}:${port}/ssnv`;
}

export function mysqlProgram(): string {
  const find = (): string | undefined => findProgram('mariadbd', 'mysqld');
  if (!find()) {
    installPackages('MariaDB', {
      apt: ['mariadb-server-core', 'mariadb-client-core'],
      dnf: ['mariadb-server'],
      brew: ['mariadb'],
    });
  }
  return find() ?? 'mariadbd';
}

/** A private server whose one account is `ssnv`, with this password. */
export async function startMysql(
  daemon: Daemon,
  port: number,
  password: string,
  extraOptions: readonly string[] = [],
): Promise<void> {
  const program = mysqlProgram();
  const dataFolder = join(daemon.folder, 'mysql');
  if (!existsSync(dataFolder)) await createDataFolder(program, dataFolder);

  // The server runs this before it accepts a connection, so root is never open to local users.
  const initFile = join(daemon.folder, 'mysql-init.sql');
  const account = `'ssnv'@'${LOOPBACK}'`;
  const statements = [
    'CREATE DATABASE IF NOT EXISTS ssnv',
    `CREATE USER IF NOT EXISTS ${account} IDENTIFIED BY ${escape(password)}`,
    `GRANT ALL ON *.* TO ${account} WITH GRANT OPTION`,
    `DELETE FROM mysql.${isMariaDb(program) ? 'global_priv' : 'user'} WHERE User IN ('root', '')`,
    'FLUSH PRIVILEGES',
  ];
  await writeFile(initFile, statements.map((statement) => `${statement};\n`).join(''), {
    mode: 0o600,
  });

  await startDaemon(daemon, {
    command: [
      program,
      '--no-defaults',
      ...AS_USER,
      `--datadir=${dataFolder}`,
      `--port=${port}`,
      `--bind-address=${LOOPBACK}`,
      // Relative to the data folder, because a socket's path may be only about 100 bytes long.
      '--socket=mysql.sock',
      `--init-file=${initFile}`,
      `--tmpdir=${daemon.folder}`,
      `--secure-file-priv=${dataFolder}`,
      '--skip-name-resolve',
      '--loose-mysqlx=OFF',
      '--innodb-buffer-pool-size=512M',
      ...extraOptions,
    ],
    isReady: () =>
      createConnection(mysqlUrl(port, password)).then(
        (connection) => connection.end().then(() => true),
        () => false,
      ),
  });
}

function isMariaDb(program: string): boolean {
  return basename(program).startsWith('mariadbd');
}

async function createDataFolder(server: string, dataFolder: string): Promise<void> {
  // Made under another name, so that an interrupted set-up is not taken for a finished one.
  const draft = `${dataFolder}-new`;
  await rm(draft, { recursive: true, force: true });
  const [program, ...options] = isMariaDb(server)
    ? [
        findProgram('mariadb-install-db') ?? 'mariadb-install-db',
        '--auth-root-authentication-method=normal',
        '--skip-test-db',
        '--skip-name-resolve',
      ]
    : [server, '--initialize-insecure'];
  try {
    // The installer is a shell script that splits a path with a space in it, hence a relative one.
    const args = ['--no-defaults', ...AS_USER, `--datadir=./${basename(draft)}`, ...options];
    await promisify(execFile)(program, args, { cwd: join(draft, '..') });
  } catch (error) {
    const cause =
      (error as { stderr?: string }).stderr?.trim().split('\n').at(-1) || 'it did not run';
    throw new Problem(`Cannot create the sandbox's database with ${program}: ${cause}`, {
      next: 'Check that the MariaDB or MySQL server is completely installed, and that the disk has room.',
    });
  }
  await rename(draft, dataFolder);
}
