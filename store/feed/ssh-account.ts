import { readFile } from 'node:fs/promises';
import ssh2 from 'ssh2';
import type { FeedSettings } from '../../domain/feed/settings.ts';
import { Problem } from '../../domain/problem.ts';
import { withFileErrors } from '../files/file-errors.ts';

export interface Account {
  readonly host: string;
  readonly port: number;
  /** The host and port, for messages. */
  readonly server: string;
  readonly username: string;
  readonly password: string | undefined;
  readonly key: Buffer | undefined;
  /** The fingerprint that the server's host key must have. */
  readonly pin: string;
}

export async function accountOf({ url, hostKey, privateKey }: FeedSettings): Promise<Account> {
  if (url === undefined || hostKey === undefined)
    throw new Problem('A feed by SFTP needs both feed.url and feed.hostKey.', {
      next: 'Add them to the settings.',
    });
  const { hostname, port, username, password } = new URL(url);
  if (username === '')
    throw new Problem('feed.url names no user.', {
      next: 'Write it as sftp://user@host:22/path.',
    });
  if (password === '' && privateKey === undefined)
    throw new Problem('The feed has neither a key nor a password to log in with.', {
      next: 'Set feed.privateKey, or write feed.url as sftp://user:password@host:22/path.',
    });
  return {
    // A URL puts an IPv6 address in brackets.
    host: hostname.replace(/^\[|\]$/g, ''),
    port: Number(port || 22),
    server: `${hostname}:${port || 22}`,
    username: decodeURIComponent(username),
    password: password === '' ? undefined : decodeURIComponent(password),
    key: privateKey === undefined ? undefined : await readSshKey(privateKey),
    pin: hostKey.replace(/=$/, ''),
  };
}

async function readSshKey(path: string): Promise<Buffer> {
  const content = await withFileErrors(
    `read the SSH key ${path}`,
    () => readFile(path),
    'Correct feed.privateKey in the settings.',
  );
  const key = ssh2.utils.parseKey(content);
  if (!(key instanceof Error) && key.isPrivateKey()) return content;
  if (key instanceof Error && /passphrase/i.test(key.message))
    throw new Problem(`The SSH key ${path} has a passphrase, and nobody is there to type it.`, {
      next: 'Remove the passphrase with ssh-keygen -p, and let only the worker read the file.',
    });
  throw new Problem(`${path} is not a private SSH key in OpenSSH's format.`, {
    next: 'Name the private half in feed.privateKey, not the .pub file. PuTTYgen can export a .ppk key for OpenSSH.',
  });
}
