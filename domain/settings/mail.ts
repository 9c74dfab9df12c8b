import * as z from 'zod';
import { emailAddress, text, tls, url } from './values.ts';

const recipients = z.preprocess(
  (value) => (typeof value === 'string' ? [value] : value),
  z.array(emailAddress).default([]),
);

const MICROSOFT_SCOPE = 'https://outlook.office365.com/.default';

export function isLoopback(hostname: string): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

function parsedUrl(value = ''): URL | undefined {
  return URL.canParse(value) ? new URL(value) : undefined;
}

const tokenUrl = url(/^https?:$/, 'https://oauth2.googleapis.com/token')
  .refine((value) => {
    const parsed = parsedUrl(value);
    return parsed?.protocol !== 'http:' || isLoopback(parsed.hostname);
  }, 'must begin with https://, because secrets are sent to it')
  .refine((value) => {
    const parsed = parsedUrl(value);
    return !parsed?.username && !parsed?.password;
  }, 'must not hold a user or password: use clientId and clientSecret');

/**
 * OAuth uses the refresh token grant if `refreshToken` is set, and the client credentials grant
 * otherwise.
 */
const oauth = z
  .strictObject({
    user: text.regex(/^[^\s\p{Cc}<>]+$/u, 'must be the bare address of the mailbox that logs in'),
    tokenUrl,
    clientId: text,
    clientSecret: text.optional(),
    refreshToken: text.optional(),
    scope: text.optional(),
  })
  .superRefine((given, context) => {
    const refuse = (key: string, message: string): void =>
      context.addIssue({ code: 'custom', path: [key], message });
    const host = parsedUrl(given.tokenUrl)?.hostname ?? '';
    const google = /\.google(apis)?\.com$/.test(host);
    if (given.clientSecret === undefined && (google || given.refreshToken === undefined)) {
      refuse(
        'clientSecret',
        `is required ${google ? 'by Google' : 'when there is no refreshToken'} (or set SSNV_SMTP_OAUTH_CLIENT_SECRET)`,
      );
    }
    if (given.refreshToken !== undefined) return;
    if (google) {
      refuse('refreshToken', 'is required by Google (or set SSNV_SMTP_OAUTH_REFRESH_TOKEN)');
    } else if (host === 'login.microsoftonline.com' && !given.scope?.endsWith('/.default')) {
      refuse('scope', `must be ${MICROSOFT_SCOPE} when there is no refreshToken`);
    }
  });

export type OAuthSettings = z.output<typeof oauth>;

export const mail = z
  .strictObject({
    url: url(/^smtps?:$/, 'smtp://user:password@host:587').optional(),
    requireTls: z.union([z.boolean(), z.stringbool()], 'must be true or false').optional(),
    tls: tls.optional(),
    oauth: oauth.optional(),
    from: text.regex(/^[^\r\n]*@[^\r\n]*$/, 'must be an email address').default('ssnv@localhost'),
    to: z
      .strictObject({
        approvers: recipients,
        staff: recipients,
        ops: recipients,
        benefits: recipients,
      })
      .prefault({}),
  })
  .superRefine((given, context) => {
    if (given.oauth === undefined) return;
    const refuse = (key: string, message: string): void =>
      context.addIssue({ code: 'custom', path: [key], message });
    if (given.url === undefined) refuse('url', 'is required with mail.oauth');
    const server = parsedUrl(given.url);
    if (server?.username || server?.password) {
      refuse(
        'url',
        'must not hold a user or password when mail.oauth is set: remove one or the other',
      );
    }
    if (
      given.requireTls === false &&
      server?.protocol === 'smtp:' &&
      !isLoopback(server.hostname)
    ) {
      refuse('requireTls', 'must not be false with mail.oauth: the token would travel unencrypted');
    }
  })
  .prefault({});

export type MailSettings = z.output<typeof mail>;
