import { createTransport, type Transporter } from 'nodemailer';
import { errorCode, Problem } from '../../domain/problem.ts';
import { maskNumbers } from '../../domain/secrecy.ts';
import type { Settings } from '../../domain/settings.ts';
import { readTlsFiles } from '../../store/home/tls-files.ts';

export interface MailServer {
  readonly label: string;
  readonly transport: Transporter;
}

export function mailServer({ mail }: Settings): MailServer {
  if (mail.url === undefined) {
    throw new Problem('No mail server is set.', {
      next: 'Set mail.url in the settings, or SSNV_SMTP_URL.',
    });
  }
  const url = new URL(mail.url);
  const secure = url.protocol === 'smtps:';
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const port = Number(url.port || (secure ? 465 : 587));
  const requireTLS =
    mail.requireTls ?? (mail.tls !== undefined || !/^(localhost|127(\.\d+){3}|::1)$/.test(host));
  const transport = createTransport({
    host,
    port,
    secure,
    requireTLS,
    ignoreTLS: !requireTLS,
    tls: mail.tls && readTlsFiles(mail.tls),
    auth: url.username
      ? { user: decodeURIComponent(url.username), pass: decodeURIComponent(url.password) }
      : undefined,
    connectionTimeout: 5000,
    greetingTimeout: 10_000,
    socketTimeout: 30_000,
    dnsTimeout: 5000,
    disableFileAccess: true,
    disableUrlAccess: true,
  });
  return { label: `the mail server at ${host}:${port}`, transport };
}

export function smtpProblem({ label }: MailServer, error: unknown): Problem {
  const { responseCode, message } = error as { responseCode?: number; message?: string };
  if (errorCode(error) === 'EAUTH' && (responseCode ?? 500) >= 500) {
    return new Problem(`The user or password was refused by ${label}.`, {
      next: 'Correct mail.url in the settings.',
    });
  }
  const cause =
    /\bE[A-Z]{4,}\b/.exec(message ?? '')?.[0] ??
    maskNumbers(message ?? 'no reason given').slice(0, 200);
  return new Problem(
    `Cannot send email through ${label} (${responseCode ? `SMTP ${responseCode}, ` : ''}${cause}).`,
    {
      next: 'Check that it is running, and the settings under mail.',
      transient: (responseCode ?? 0) < 500,
    },
  );
}
