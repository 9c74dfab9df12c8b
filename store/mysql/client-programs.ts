// Runs the database's own programs, which dump a database and load a dump.
import { execFile, spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { Problem } from '../../domain/problem.ts';
import { maskNumbers } from '../../domain/secrecy.ts';
import type { MysqlAccess } from '../../domain/settings/servers.ts';
import type { Bytes } from '../files/age.ts';
import type { Sql } from './pool.ts';
import type { MysqlServer } from './server.ts';

type Purpose = 'dump' | 'load';

/** MariaDB's programs and Oracle's share some names, but take different options. */
interface Vendor {
  readonly name: string;
  readonly programs: Readonly<Record<Purpose, readonly string[]>>;
  readonly debianPackage: string;
  readonly dumpOptions: readonly string[];
  protectionOptions(access: MysqlAccess): string[];
}

const SYSTEM_AUTHORITIES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/cert.pem',
];

const MARIADB: Vendor = {
  name: 'MariaDB',
  programs: { dump: ['mariadb-dump', 'mysqldump'], load: ['mariadb', 'mysql'] },
  debianPackage: 'mariadb-client',
  dumpOptions: [],
  protectionOptions: ({ tls }) =>
    tls
      ? ['--ssl', `--ssl-verify-server-cert=${Number(tls.verify === 'host')}`, ...tlsFiles(tls)]
      : ['--skip-ssl'],
};

const SSL_MODES = { host: 'VERIFY_IDENTITY', authority: 'VERIFY_CA', none: 'REQUIRED' };

const ORACLE: Vendor = {
  name: 'MySQL',
  programs: { dump: ['mysqldump'], load: ['mysql'] },
  debianPackage: 'mysql-client',
  // Each of these would need a server-wide grant. Older programs lack the second.
  dumpOptions: ['--set-gtid-purged=OFF', '--loose-skip-masking-policies'],
  protectionOptions({ tls, serverPublicKey }) {
    if (tls) return [`--ssl-mode=${SSL_MODES[tls.verify]}`, ...tlsFiles(tls)];
    return [
      '--ssl-mode=DISABLED',
      serverPublicKey ? `--server-public-key-path=${serverPublicKey}` : '--get-server-public-key',
    ];
  },
};

function tlsFiles({ ca, cert, key, verify }: NonNullable<MysqlAccess['tls']>): string[] {
  const authority = verify === 'none' ? undefined : (ca ?? SYSTEM_AUTHORITIES.find(existsSync));
  return Object.entries({ ca: authority, cert, key }).flatMap(([name, path]) =>
    path ? [`--ssl-${name}=${path}`] : [],
  );
}

export interface ClientProgram {
  readonly path: string;
  readonly vendor: Vendor;
}

/** Finds the program on the PATH that comes from the same vendor as the server. */
export async function findClientProgram(sql: Sql, purpose: Purpose): Promise<ClientProgram> {
  const server = await sql.row<{ version: string }>('SELECT VERSION() AS version');
  const vendor = vendorOf(server?.version ?? '');
  const names = vendor.programs[purpose];
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  for (const path of names.flatMap((name) => folders.map((folder) => join(folder, name)))) {
    if (!existsSync(path)) continue;
    const answer = await promisify(execFile)(path, ['--no-defaults', '--version']).catch(
      () => undefined,
    );
    if (answer && vendorOf(answer.stdout.replace(path, '')) === vendor) return { path, vendor };
  }
  throw new Problem(
    `The ledger is on ${vendor.name}, and ${vendor.name}'s own program ${names[0]} is not on the PATH. Nothing was changed.`,
    { next: `Install it, and try again. On Ubuntu, it is in the package ${vendor.debianPackage}.` },
  );
}

function vendorOf(version: string): Vendor {
  return /mariadb/i.test(version) ? MARIADB : ORACLE;
}

/** Streams the tables as they were at one moment. It throws at the end unless the dump is whole. */
export async function* dumpTables(
  program: ClientProgram,
  server: MysqlServer,
  tables: readonly string[],
): AsyncGenerator<Buffer> {
  const { child, ended } = start(program, server, [
    '--single-transaction',
    '--hex-blob',
    '--no-tablespaces',
    '--skip-triggers',
    // Without these two, loading the dump would need grants that the worker's account lacks.
    '--skip-add-drop-table',
    '--skip-add-locks',
    ...program.vendor.dumpOptions,
    '--',
    server.options.database ?? '',
    ...tables,
  ]);
  child.stdin.end();
  try {
    let ending = '';
    for await (const bytes of child.stdout as AsyncIterable<Buffer>) {
      ending = (ending + bytes.subarray(-100).toString('latin1')).slice(-100);
      yield bytes;
    }
    const { succeeded, errors } = await ended;
    if (succeeded && ending.includes('\n-- Dump completed')) return;
    const cause = maskNumbers(errors.trim().split('\n').at(-1) ?? '').slice(0, 300);
    throw new Problem(
      `${program.path} could not dump ${server.label}, so no backup was made. ${cause || 'It stopped before the end.'}`,
      { next: "Correct the cause, and try again. The server's log may say more." },
    );
  } finally {
    child.kill();
  }
}

export async function loadDump(
  program: ClientProgram,
  server: MysqlServer,
  dump: Bytes,
): Promise<void> {
  const { child, ended } = start(program, server, [
    // In this mode, the program runs none of its own commands, such as the one that starts a shell.
    '--binary-mode',
    '--local-infile=0',
    `--database=${server.options.database}`,
  ]);
  child.stdout.resume();
  const wasSent = await pipeline(Readable.from(dump, { objectMode: false }), child.stdin).then(
    () => true,
    () => false,
  );
  const { succeeded, errors } = await ended;
  if (succeeded && wasSent) return;
  // The rest of the message quotes the statement, which may hold SSNs.
  const code = /^ERROR (\d+)/m.exec(errors)?.[1];
  throw new Problem(
    `${program.path} could not load the dump into ${server.label}${code ? ` (error ${code})` : ''}.`,
    {
      next: "Check the account's grants against docs/setup.md, and the server's log, free space and max_allowed_packet.",
    },
  );
}

interface Ending {
  readonly succeeded: boolean;
  /** The end of what the program wrote to standard error. */
  readonly errors: string;
}

function start(
  { path, vendor }: ClientProgram,
  { options: { host, port, user, password }, access }: MysqlServer,
  args: readonly string[],
): { child: ChildProcessWithoutNullStreams; ended: Promise<Ending> } {
  const connection = [
    '--no-defaults',
    '--protocol=TCP',
    `--host=${host}`,
    `--port=${port}`,
    `--user=${user}`,
    '--default-character-set=utf8mb4',
    '--max-allowed-packet=1G',
    ...vendor.protectionOptions(access),
  ];
  // Every user can read a process's command line, but only its owner can read its environment.
  const env = { ...process.env, MYSQL_PWD: password };
  const child = spawn(path, [...connection, ...args], { env });
  let errors = '';
  child.stderr.setEncoding('utf8').on('data', (text) => (errors = (errors + text).slice(-4000)));
  const ended = new Promise<Ending>((resolve) => {
    child.on('error', (error) => resolve({ succeeded: false, errors: error.message }));
    child.on('close', (status) => resolve({ succeeded: status === 0, errors }));
  });
  return { child, ended };
}
