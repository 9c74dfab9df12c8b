import { createPublicKey } from 'node:crypto';
import { isIP } from 'node:net';
import type { ConnectionOptions } from 'mysql2';
import { Problem } from '../../domain/problem.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import type { MysqlAccess } from '../../domain/settings/servers.ts';
import { readPemFile, readTlsFiles } from '../home/tls-files.ts';

export interface MysqlServer {
  /** Such as "the ledger at host:3306/ssnv". No password. */
  readonly label: string;
  /** The section of the settings that describes it. */
  readonly section: 'database' | 'source';
  readonly access: MysqlAccess;
  readonly options: ConnectionOptions;
}

/** A server's own mode could switch off the backslash escapes that quoted values rely on. */
export const SAFE_SQL_MODE = "sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION'";

export function ledgerServer({ database }: Settings): MysqlServer {
  return mysqlServer('ledger', 'database', database.url, database);
}

export function sourceServer(settings: Settings): MysqlServer {
  const { source } = settings;
  return source.url === undefined
    ? ledgerServer(settings)
    : mysqlServer('payroll source', 'source', source.url, source);
}

function mysqlServer(
  role: string,
  section: MysqlServer['section'],
  address: string,
  access: MysqlAccess,
): MysqlServer {
  const url = new URL(address);
  const database = decodeURIComponent(url.pathname.slice(1));
  // Refuse URL options. Silently ignoring `?ssl-mode=REQUIRED` would send SSNs unencrypted.
  if (url.search !== '' || database === '') {
    throw new Problem(
      `The URL of the ${role} must end with the database's name, and take no "?" options.`,
      {
        next: `Write it as mysql://user:password@host:3306/database, and use ${section}.tls for TLS.`,
      },
    );
  }
  const host = url.hostname.replace(/^\[|\]$/g, '');
  // Given an IP address, the driver would check the certificate against the name "localhost".
  if (access.tls?.verify === 'host' && isIP(host)) {
    throw new Problem(
      `With TLS, the ${role} must be named by its host name, not by an IP address.`,
      { next: `Put the name on its certificate in ${section}.url. ${selfMadeAdvice(section)}` },
    );
  }
  const port = Number(url.port || 3306);
  return {
    label: `the ${role} at ${url.hostname}:${port}/${database}`,
    section,
    access,
    options: {
      host,
      port,
      user: decodeURIComponent(url.username),
      password: decodeURIComponent(url.password),
      database,
      ...protectionOptions(section, access),
      charset: 'utf8mb4',
      timezone: 'Z',
      connectTimeout: 5000,
      enableKeepAlive: true,
      keepAliveInitialDelay: 10_000,
      stringifyObjects: true,
      flags: ['-LOCAL_FILES'],
    },
  };
}

export function selfMadeAdvice(section: MysqlServer['section']): string {
  return `For the certificate that MySQL made for itself, copy ca.pem from its data folder and set ${section}.tls to { ca: ca.pem, verify: authority }.`;
}

function protectionOptions(
  section: MysqlServer['section'],
  { tls, serverPublicKey }: MysqlAccess,
): ConnectionOptions {
  if (tls) {
    const checks = {
      rejectUnauthorized: tls.verify !== 'none',
      verifyIdentity: tls.verify === 'host',
    };
    return { ssl: { ...readTlsFiles(tls), ...checks } };
  }
  // Without TLS, Oracle MySQL wants the password encrypted to its RSA key after every restart.
  if (serverPublicKey === undefined) return { allowPublicKeyRetrieval: true };
  const setting = `${section}.serverPublicKey`;
  const pem = readPemFile(serverPublicKey, setting);
  if (isRsaKey(pem)) return { serverPublicKey: pem };
  throw new Problem(`${serverPublicKey} is not an RSA public key.`, {
    next: `Set ${setting} to a copy of public_key.pem from the server's data folder.`,
  });
}

function isRsaKey(pem: Buffer): boolean {
  try {
    return createPublicKey(pem).asymmetricKeyType === 'rsa';
  } catch {
    return false;
  }
}
