import * as z from 'zod';
import { text, url } from './values.ts';

const IN_PLAIN_HTTP_ON_LOOPBACK = /^http:\/\/(localhost|127(\.\d+){3}|\[::1\])(:\d+)?(\/|$)/i;

/** The values of the claim that give one role. */
const claimValues = z.array(text).default([]);

/** Single sign-on by OpenID Connect. */
export const oidc = z
  .strictObject({
    issuer: url(/^https?:$/, 'https://login.example.com').refine(
      (address) => !/^http:/i.test(address) || IN_PLAIN_HTTP_ON_LOOPBACK.test(address),
      'must begin with https://, unless the host is localhost',
    ),
    clientId: text,
    clientSecret: text.optional(),
    clientSecretFile: text.optional(),
    clientAuthentication: z.enum(['basic', 'post']).default('basic'),
    scopes: z.array(text).default(['profile', 'email']),
    rolesClaim: text.default('groups'),
    roles: z
      .strictObject({ approver: claimValues, clerk: claimValues, operator: claimValues })
      .prefault({}),
  })
  .optional();

export type OidcSettings = NonNullable<z.output<typeof oidc>>;

export const CALLBACK_PATH = '/oidc/callback';
