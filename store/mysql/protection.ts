import { createPublicKey } from 'node:crypto';
import { Problem } from '../../domain/problem.ts';
import type { Sql } from './pool.ts';
import type { MysqlServer } from './server.ts';

const WITH_TLS = {
  host: 'TLS: the password and the data are encrypted, and the certificate names this host.',
  authority:
    'TLS: the password and the data are encrypted, and the certificate is from the authority in tls.ca.',
  none: 'TLS, unverified: safe from someone who listens, but not from one who poses as the server.',
};

/** What the settings protect on the way to this server, in plain words. */
export async function describeProtection(
  server: MysqlServer,
  sql: Pick<Sql, 'rows'>,
): Promise<string> {
  const { tls, serverPublicKey } = server.access;
  if (tls) return WITH_TLS[tls.verify];
  if (serverPublicKey !== undefined) {
    await requirePinnedKey(server, sql);
    return "No TLS: the server's pinned key protects the password, but the data crosses the network unencrypted.";
  }
  return /^(localhost|127(\.\d+){3}|::1)$/.test(server.options.host ?? '')
    ? 'No TLS, but the connection stays on this machine.'
    : `No TLS: the data crosses the network unencrypted, and someone who poses as the server can get the password. See ${server.section}.tls in docs/mysql.md.`;
}

/**
 * Checks the pinned key now. While the server has the login cached it does not use the key, so a
 * wrong one would go unnoticed until a restart made every login fail.
 */
async function requirePinnedKey(
  { label, section, options }: MysqlServer,
  sql: Pick<Sql, 'rows'>,
): Promise<void> {
  const [status] = await sql.rows<{ Value: string }>(
    "SHOW STATUS LIKE 'Caching_sha2_password_rsa_public_key'",
  );
  if (!status?.Value.trim()) {
    throw new Problem(`${section}.serverPublicKey protects nothing: ${label} has no such key.`, {
      next: `Remove that setting, and use ${section}.tls instead.`,
    });
  }
  if (createPublicKey(status.Value).equals(createPublicKey(options.serverPublicKey as Buffer)))
    return;
  throw new Problem(
    `${section}.serverPublicKey is not the key of ${label}, so logins will fail once it restarts.`,
    { next: "Copy public_key.pem from the server's data folder again." },
  );
}
