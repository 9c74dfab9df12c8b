import { resolve } from 'node:path';
import { UsageProblem } from '../../domain/problem.ts';
import { isLoopback } from '../../domain/settings/mail.ts';
import type { Draft } from '../../store/home/draft-settings.ts';
import type { Interview } from './interview.ts';
import { withLogin } from './server-url.ts';

const MAIL_PORTS = { starttls: 587, tls: 465, none: 25 };

export async function askForDatabase(interview: Interview): Promise<Draft> {
  let isLocal = false;
  const login = await interview.unlessInEnvironment('database.url', async () => {
    const server = await askForServer(interview, 'Database server', 'localhost:3306');
    const name = await interview.required('Database name', 'ssnv');
    const user = await interview.required('Database user');
    const password = await interview.terminal.secret('Database password');
    isLocal = isOnThisMachine(server);
    const address = `mysql://${server}/${encodeURIComponent(name)}`;
    return { 'database.url': withLogin(address, user, password) };
  });
  if (!(await wantsTls(interview, 'Database', isLocal))) return login;
  const ca = await askForAuthority(interview);
  if (ca === undefined) return { ...login, 'database.tls': true };
  const question = 'Does the certificate name the host? One that MySQL made itself does not.';
  const namesHost = await interview.terminal.confirm(question, true);
  return { ...login, 'database.tls': { ca, verify: namesHost ? 'host' : 'authority' } };
}

export async function askForTemporal(interview: Interview): Promise<Draft> {
  let isLocal = false;
  const server = await interview.unlessInEnvironment('temporal.address', async () => {
    const address = await askForServer(interview, 'Temporal server', 'localhost:7233');
    isLocal = isOnThisMachine(address);
    return { 'temporal.address': address };
  });
  const namespace = await interview.unlessInEnvironment('temporal.namespace', async () => ({
    'temporal.namespace': await interview.required('Temporal namespace', 'default'),
  }));
  if (!(await wantsTls(interview, 'Temporal', isLocal))) return { ...server, ...namespace };
  const ca = await askForAuthority(interview);
  const apiKey = (await interview.terminal.secret('API key (Enter for none)')) || undefined;
  const cert = apiKey ? undefined : await askForFile(interview, 'File of the client certificate');
  const key = cert && resolve(await interview.required("File of that certificate's key"));
  const tls = ca || cert ? { ca, cert, key } : true;
  return { ...server, ...namespace, 'temporal.apiKey': apiKey, 'temporal.tls': tls };
}

export async function askForMail(interview: Interview, isRetry: boolean): Promise<Draft> {
  const server = await interview.unlessInEnvironment('mail.url', async () => {
    const host = await askForServer(interview, 'Mail server');
    const usual = host.endsWith(':465') ? 'tls' : isOnThisMachine(host) ? 'none' : 'starttls';
    const encryption = await interview.choice('Encryption', ['starttls', 'tls', 'none'], usual);
    // Few mail servers need an authority of their own, so that is asked only after a failure.
    const ca = isRetry && encryption !== 'none' ? await askForAuthority(interview) : undefined;
    const user = await interview.optional('Mail user');
    const password = user && (await interview.terminal.secret('Mail password'));
    const port = /:\d+$/.test(host) ? '' : `:${MAIL_PORTS[encryption]}`;
    const address = `${encryption === 'tls' ? 'smtps' : 'smtp'}://${host}${port}`;
    return {
      'mail.url': withLogin(address, user, password),
      'mail.requireTls': encryption !== 'none',
      'mail.tls': ca && { ca },
    };
  });
  return { ...server, 'mail.from': await interview.required("Sender's email address") };
}

async function askForServer(interview: Interview, what: string, usual?: string): Promise<string> {
  const answer = await interview.required(`${what}, as host:port`, usual);
  if (/^([\w.-]+|\[[\da-f:]+\])(:\d{1,5})?$/i.test(answer)) return answer;
  throw new UsageProblem('That is not a host and port.', {
    next: 'Give only those, such as server.example.com:1234. The rest is asked next.',
  });
}

async function wantsTls(interview: Interview, what: string, isLocal: boolean): Promise<boolean> {
  return (
    (await interview.choice(`${what} uses TLS`, ['yes', 'no'], isLocal ? 'no' : 'yes')) === 'yes'
  );
}

function askForAuthority(interview: Interview): Promise<string | undefined> {
  return askForFile(interview, 'File of a private certificate authority');
}

async function askForFile(interview: Interview, question: string): Promise<string | undefined> {
  const path = await interview.optional(question);
  return path && resolve(path);
}

function isOnThisMachine(server: string): boolean {
  return isLoopback(server.replace(/:\d+$/, ''));
}
