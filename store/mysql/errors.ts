import { opsCommand } from '../../domain/actions.ts';
import { errorCode, Problem } from '../../domain/problem.ts';
import { say, type Wording } from '../../domain/wording.ts';
import { selfMadeAdvice, type MysqlServer } from './server.ts';

/**
 * Keeps the driver's error code, which some callers test for. It drops the driver's message, which
 * may quote values such as an SSN.
 */
export class MysqlProblem extends Problem {
  code: string | undefined;
}

/** Our own code for a statement that ran out of time. */
export const NO_ANSWER = 'NO_ANSWER';
export const READ_ONLY = [
  'ER_OPTION_PREVENTS_STATEMENT',
  'ER_CANT_EXECUTE_IN_READ_ONLY_TRANSACTION',
  'ER_READ_ONLY_MODE',
];

const UNREACHABLE = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH)$/;
const DROPPED =
  /^(ECONNRESET|EPIPE|PROTOCOL_|ER_SERVER_SHUTDOWN|ER_CONNECTION_KILLED|ER_QUERY_INTERRUPTED|ER_NET_)/;

export function mysqlProblem(server: MysqlServer, error: unknown): Problem {
  if (error instanceof Problem) return error;
  const code = errorCode(error) ?? 'PROTOCOL_CONNECTION_LOST';
  const [message, next, transient] = explain(server, code);
  return Object.assign(new MysqlProblem(message, { next, transient }), { code });
}

function explain(
  { label, section, access }: MysqlServer,
  code: string,
): [string, Wording, boolean] {
  const running = say`Check that it is running (a sandbox starts with \`${opsCommand('up')}\`), and ${section}.url in the settings.`;
  if (UNREACHABLE.test(code)) return [`Cannot reach ${label} (${code}).`, running, true];
  if (DROPPED.test(code)) return [`Lost the connection to ${label} (${code}).`, running, true];
  if (code === NO_ANSWER) {
    return [
      `No answer came from ${label} in time.`,
      `Check the network, and whether a lock or a backup holds the server up. The limit is ${section}.queryTimeout.`,
      true,
    ];
  }
  if (READ_ONLY.includes(code)) {
    return [
      `Cannot write to ${label}: it is read-only.`,
      `After a failover, see that ${section}.url leads to the new primary.`,
      true,
    ];
  }
  if (/SSL|CERT|SECURE_TRANSPORT/.test(code)) {
    return [
      `TLS failed with ${label} (${code}).`,
      `Check ${section}.tls, and that the certificate names this host. ${selfMadeAdvice(section)}`,
      false,
    ];
  }
  switch (code) {
    case 'ER_ACCESS_DENIED_ERROR':
    case 'ER_ACCESS_DENIED_NO_PASSWORD_ERROR':
      return [
        `Access to ${label} was denied.`,
        `Check the user and password in ${section}.url, ${access.serverPublicKey ? `the key in ${section}.serverPublicKey, ` : ''}and whether the account needs TLS.`,
        false,
      ];
    case 'ER_BAD_DB_ERROR':
      return [
        `There is no such database as ${label}.`,
        `Create it, or correct ${section}.url.`,
        false,
      ];
    case 'ER_DBACCESS_DENIED_ERROR':
    case 'ER_TABLEACCESS_DENIED_ERROR':
    case 'ER_COLUMNACCESS_DENIED_ERROR':
      return [
        `The account lacks a grant on ${label} (${code}).`,
        'docs/setup.md lists the grants that each account needs.',
        false,
      ];
    default:
      return [
        `A query failed on ${label} (${code}).`,
        "Look up that code in the server's log or manual.",
        true,
      ];
  }
}
