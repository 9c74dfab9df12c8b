import SMTPConnection from 'nodemailer/lib/smtp-connection';
import { Problem } from '../../domain/problem.ts';
import { isLoopback, type MailSettings } from '../../domain/settings/mail.ts';
import { readTlsFiles } from '../home/tls-files.ts';
import type { Peer } from './errors.ts';

/**
 * nodemailer offers raw SMTP commands only to a custom login method, so we register one by this
 * name.
 */
const RAW_COMMANDS = 'RAW-COMMANDS';

type Done<T> = (error?: Error | null, result?: T) => void;

/**
 * One SMTP connection. Its methods throw nodemailer's errors, which may hold secrets and must not
 * be shown as they are.
 */
export interface Connection extends Peer {
  readonly secrets: string[];
  open(): Promise<void>;
  offersLogin(): boolean;
  /** An extension or a login method. */
  offers(feature: 'SMTPUTF8' | 'XOAUTH2'): boolean;
  logIn(user: string, pass: string): Promise<void>;
  /** Returns the reply, whatever its status. */
  command(line: string): Promise<string>;
  send(
    from: string,
    to: readonly string[],
    message: Buffer,
  ): Promise<SMTPConnection.SentMessageInfo>;
  close(): void;
}

export function serverUrl(mail: MailSettings): URL {
  if (mail.url !== undefined) return new URL(mail.url);
  throw new Problem('No mail server is set.', {
    next: 'Set mail.url in the settings, or SSNV_SMTP_URL.',
  });
}

export function newConnection(mail: MailSettings): Connection {
  const options = optionsFor(mail);
  let raw: SMTPConnection.CustomAuthenticationContext | undefined;
  const smtp = new SMTPConnection({
    ...options,
    customAuth: { [RAW_COMMANDS]: (context) => void (raw = context) },
  });

  // When the connection is lost, nodemailer emits an event and never calls the pending command's
  // callback. So every call also fails when this promise does.
  const lost = new Promise<never>((_resolve, reject) => {
    smtp.on('error', reject);
    // Deferred, so that if the server sent a last reply, that is reported instead.
    smtp.on('end', () => setImmediate(reject, new Error('Connection closed unexpectedly')));
  });
  lost.catch(() => undefined);
  const call = <T>(start: (done: Done<T>) => void): Promise<T> =>
    new Promise((resolve, reject) => {
      lost.catch(reject);
      start((error, result) => (error ? reject(error) : resolve(result as T)));
    });

  return {
    address: `${serverUrl(mail).hostname}:${options.port}`,
    secrets: [],
    async open() {
      await call((done) => smtp.connect(done));
      smtp.login({ method: RAW_COMMANDS }, () => undefined);
    },
    offersLogin: () => smtp.allowsAuth,
    offers: (feature) => [raw?.extensions, raw?.authMethods].flat().includes(feature),
    async logIn(user, pass) {
      await call((done) => smtp.login({ user, pass }, done));
    },
    command: (line) =>
      call((done) => raw?.sendCommand(line, (error, { response }) => done(error, response))),
    send: (from, to, message) => call((done) => smtp.send({ from, to: [...to] }, message, done)),
    close: () => smtp.close(),
  };
}

function optionsFor(mail: MailSettings): SMTPConnection.Options {
  const url = serverUrl(mail);
  const secure = url.protocol === 'smtps:';
  const requireTLS = mail.requireTls ?? (mail.tls !== undefined || !isLoopback(url.hostname));
  return {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || (secure ? 465 : 587)),
    secure,
    requireTLS,
    ignoreTLS: !requireTLS,
    tls: mail.tls && readTlsFiles(mail.tls),
    connectionTimeout: 5000,
    greetingTimeout: 10_000,
    socketTimeout: 30_000,
    dnsTimeout: 5000,
  };
}
