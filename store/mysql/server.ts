import { isIP } from 'node:net';
import type { ConnectionOptions } from 'mysql2';
import { Problem } from '../../domain/problem.ts';
import type { TlsSettings } from '../../domain/settings.ts';
import { readTlsFiles } from '../home/tls-files.ts';

export interface MysqlServer {
  /** Such as "the ledger at host:3306/ssnv". No password. */
  readonly label: string;
  /** The section of the settings that describes it. */
  readonly section: 'database' | 'source';
  readonly options: ConnectionOptions;
}

/** A server's own mode could switch off the backslash escapes that quoted values rely on. */
export const SAFE_SQL_MODE = "sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION'";

export function mysqlServer(
  role: string,
  section: MysqlServer['section'],
  settings: { readonly url: string; readonly tls?: TlsSettings },
): MysqlServer {
  const url = new URL(settings.url);
  const database = decodeURIComponent(url.pathname.slice(1));
  // Ignoring `?ssl-mode=REQUIRED` would send SSNs in the clear without a word.
  if (url.search !== '' || database === '') {
    throw new Problem(
      `The URL of the ${role} must end with the database's name, and take no "?" options.`,
      {
        next: `Write it as mysql://user:password@host:3306/database, and use ${section}.tls for TLS.`,
      },
    );
  }
  const host = url.hostname.replace(/^\[|\]$/g, '');
  // Given an address, the driver checks the certificate against "localhost" instead.
  if (settings.tls && isIP(host)) {
    throw new Problem(
      `With TLS, the ${role} must be named by its host name, not by an IP address.`,
      { next: `Put the name on its certificate in ${section}.url.` },
    );
  }
  const port = Number(url.port || 3306);
  return {
    label: `the ${role} at ${url.hostname}:${port}/${database}`,
    section,
    options: {
      host,
      port,
      user: decodeURIComponent(url.username),
      password: decodeURIComponent(url.password),
      database,
      ssl: settings.tls && { ...readTlsFiles(settings.tls), verifyIdentity: true },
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
