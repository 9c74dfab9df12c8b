// Connects to the feed's server, checks its host key and logs in.
import { createHash } from 'node:crypto';
import { connect } from 'node:net';
import ssh2, { type Client, type ServerHostKeyAlgorithm } from 'ssh2';
import type { FeedSettings } from '../../domain/feed/settings.ts';
import { errorCode, Problem } from '../../domain/problem.ts';
import { accountOf, type Account } from './ssh-account.ts';
import { loginSteps, refusedLogin } from './ssh-login.ts';

export interface SshSession {
  readonly client: Client;
  /** The host and port, for messages. */
  readonly server: string;
  /** Ends the connection at once, even if the server does not answer. */
  readonly hangUp: () => void;
}

interface HostKey {
  readonly type: string;
  readonly fingerprint: string;
}

/** Each type of host key, with the algorithms that ask a server for it. */
const HOST_KEY_TYPES: Readonly<Record<string, readonly ServerHostKeyAlgorithm[]>> = {
  'ssh-ed25519': ['ssh-ed25519'],
  'ecdsa-sha2-nistp256': ['ecdsa-sha2-nistp256'],
  'ecdsa-sha2-nistp384': ['ecdsa-sha2-nistp384'],
  'ecdsa-sha2-nistp521': ['ecdsa-sha2-nistp521'],
  'ssh-rsa': ['rsa-sha2-512', 'rsa-sha2-256', 'ssh-rsa'],
  'ssh-dss': ['ssh-dss'],
};

const NETWORK_CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'nothing listens on that port',
  ENOTFOUND: 'no host has that name',
  EAI_AGAIN: 'its name could not be looked up',
  EHOSTUNREACH: 'there is no route to it',
  ENETUNREACH: 'there is no route to it',
};

/** Servers may block an address that often hangs up early, so each pin's type is found only once. */
const typeOfPin = new Map<string, string>();

/**
 * A server has several host keys and shows one for each connection, and a fingerprint does not say
 * which type it belongs to. So this asks for one type after another. A connection that shows another
 * key ends before the login begins, and so does not count against the account.
 */
export async function openSshSession(feed: FeedSettings, timeoutMs: number): Promise<SshSession> {
  const account = await accountOf(feed);
  const known = typeOfPin.get(account.pin);
  let types = [...new Set([...(known ? [known] : []), ...Object.keys(HOST_KEY_TYPES)])];
  const offered: HostKey[] = [];
  while (types.length > 0) {
    const outcome = await attempt(account, types, timeoutMs);
    if (outcome === 'no such key') break;
    if ('client' in outcome) return outcome;
    offered.push(outcome);
    if (!types.includes(outcome.type)) break;
    types = types.filter((type) => type !== outcome.type);
  }
  const shown = offered.map(({ type, fingerprint }) => `${fingerprint} (${type})`).join(', ');
  throw new Problem(
    `The server at ${account.server} does not have the host key in feed.hostKey, so ssnv did not log in. It offered ${shown || 'no key of a type that ssnv knows'}.`,
    {
      next: "Another server may be posing as it. Ask the server's owner for its fingerprint, and change feed.hostKey only to one that they confirm.",
    },
  );
}

/** One connection. It gives a session, or else the host key that is not the pinned one. */
function attempt(
  account: Account,
  types: readonly string[],
  timeoutMs: number,
): Promise<SshSession | HostKey | 'no such key'> {
  const { host, port, server, username, pin } = account;
  // Without noDelay each small request waits for an acknowledgment, and reading is many times slower.
  const socket = connect({ host, port, noDelay: true });
  const client = new ssh2.Client();
  const hangUp = (): void => {
    client.end();
    socket.destroy();
  };
  return new Promise((resolve, reject) => {
    const fail = (problem: Problem): void => {
      reject(problem);
      hangUp();
    };
    const login = loginSteps(account, fail);
    // Some servers answer a wrong password by hanging up, so that must not be retried either.
    const failBy = (error: Error): void =>
      fail(login.sentPassword() ? refusedLogin(account) : unreachable(server, error));

    // These listeners stay for the client's whole life: an error with no listener ends the process.
    client
      .on('ready', () => resolve({ client, server, hangUp }))
      .on('error', (error) => {
        if (/no matching host key/.test(error.message)) resolve('no such key');
        failBy(error);
      })
      .on('close', () => failBy(new Error('closed')))
      .on('change password', () =>
        fail(
          new Problem(`The password of ${username} at ${server} has expired.`, {
            next: 'Set a new one on the server, and put it in feed.url.',
          }),
        ),
      )
      .connect({
        sock: socket,
        username,
        readyTimeout: timeoutMs,
        algorithms: { serverHostKey: types.flatMap((type) => HOST_KEY_TYPES[type] ?? []) },
        // ssh2 accepts any host if this function is missing, and also if it is async.
        hostVerifier: (blob: Buffer): boolean => {
          const offered = hostKeyOf(blob);
          if (offered.fingerprint === pin) typeOfPin.set(pin, offered.type);
          else resolve(offered);
          return offered.fingerprint === pin;
        },
        authHandler: (methods, _partialSuccess, next) => {
          const step = login.next(methods);
          if (step) next(step);
        },
      });
  });
}

/** A key starts with the length of its type's name, and then that name. */
function hostKeyOf(blob: Buffer): HostKey {
  const name = blob.toString('latin1', 4, 4 + blob.readUInt32BE(0));
  const hash = createHash('sha256').update(blob).digest('base64').replace(/=$/, '');
  return {
    type: Object.hasOwn(HOST_KEY_TYPES, name) ? name : 'unknown type',
    fingerprint: `SHA256:${hash}`,
  };
}

/** The error's own text may come from the server, so it is never shown. */
function unreachable(server: string, error: Error & { level?: string }): Problem {
  if (/no matching/.test(error.message))
    return new Problem(`The server at ${server} has no encryption method in common with ssnv.`, {
      next: "Ask the server's owner to turn on current SSH algorithms.",
    });
  const cause =
    error.level === 'client-timeout'
      ? 'it did not answer in time'
      : (NETWORK_CAUSES[errorCode(error) ?? ''] ?? 'the connection ended before the login');
  return new Problem(`Cannot reach the SFTP server at ${server}: ${cause}.`, {
    next: 'Check the host and port in feed.url, and that the server and any firewall let this machine in.',
    transient: true,
  });
}
