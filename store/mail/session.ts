import { Problem } from '../../domain/problem.ts';
import type { MailSettings, OAuthSettings } from '../../domain/settings/mail.ts';
import { newConnection, serverUrl, type Connection } from './connection.ts';
import { connectionProblem, isTransient, loginProblem, replyIn } from './errors.ts';
import { accessToken, discardToken } from './token-cache.ts';

/** `login` says in words how it logged in, if at all. */
type Work<T> = (connection: Connection, login: string) => Promise<T>;

class TokenRefused extends Problem {}

/** Connects, logs in, does the work and hangs up. Whatever fails is thrown as a Problem. */
export async function withSession<T>(mail: MailSettings, work: Work<T>): Promise<T> {
  try {
    return await attempt(mail, work);
  } catch (error) {
    if (!(error instanceof TokenRefused)) throw error;
    // A token can be revoked before it expires, so try once more with a new one. That takes a new
    // connection, because a server may hang up after refusing a token.
    return attempt(mail, work);
  }
}

async function attempt<T>(mail: MailSettings, work: Work<T>): Promise<T> {
  const connection = newConnection(mail);
  try {
    await connection.open();
    const login = mail.oauth
      ? await logInWithToken(connection, mail.oauth)
      : await logInWithPassword(connection, serverUrl(mail));
    return await work(connection, login);
  } catch (error) {
    throw error instanceof Problem ? error : connectionProblem(connection, error);
  } finally {
    connection.close();
  }
}

async function logInWithPassword(connection: Connection, url: URL): Promise<string> {
  if (url.username === '') return 'without a login';
  if (!connection.offersLogin()) return 'without a login, since it offers none';
  const user = decodeURIComponent(url.username);
  const password = decodeURIComponent(url.password);
  if (password === '') {
    throw new Problem('mail.url has a user but no password.', {
      next: 'Add the password, or remove the user. For OAuth2, see docs/mail.md.',
    });
  }
  connection.secrets.push(password, base64(password), base64(`\0${user}\0${password}`));
  await connection.logIn(user, password).catch((error: unknown) => {
    const reply = replyIn(error);
    throw reply === undefined ? error : loginProblem(connection, user, 'mail.url', reply);
  });
  return `logged in as ${user} with a password`;
}

async function logInWithToken(connection: Connection, oauth: OAuthSettings): Promise<string> {
  if (!connection.offers('XOAUTH2')) {
    throw new Problem(
      `The mail server at ${connection.address} does not offer OAuth2 login (XOAUTH2).`,
      { next: 'Check the host and port in mail.url, or remove mail.oauth from the settings.' },
    );
  }
  const token = await accessToken(oauth);
  const credentials = base64(`user=${oauth.user}\x01auth=Bearer ${token}\x01\x01`);
  connection.secrets.push(token, credentials);

  let reply = await connection.command(`AUTH XOAUTH2 ${credentials}`);
  // Google refuses with a challenge, and gives its reply once that is answered with an empty line.
  if (reply.startsWith('334')) reply = await connection.command('');
  if (reply.startsWith('2')) return `logged in as ${oauth.user} with OAuth2`;

  const problem = loginProblem(connection, oauth.user, 'mail.oauth', reply);
  if (isTransient(reply)) throw problem;
  discardToken(oauth, token);
  throw new TokenRefused(problem.message, { next: problem.next });
}

function base64(text: string): string {
  return Buffer.from(text).toString('base64');
}
