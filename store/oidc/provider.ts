// The conversation with the sign-in provider: OpenID Connect's code flow, with PKCE, state and nonce.
// Import this file only when it is needed, because most offices never load its library.
import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import * as client from 'openid-client';
import { visitorFrom, type Visitor } from '../../domain/people/accounts.ts';
import { Problem } from '../../domain/problem.ts';
import type { OidcSettings } from '../../domain/settings/oidc.ts';
import { withFileErrors } from '../files/file-errors.ts';
import { isGrantRefusal, providerProblem } from './errors.ts';

const TIMEOUT_SECONDS = 10;

/** A sign-in that has begun. Its PKCE verifier and its nonce never leave this process's memory. */
export interface Attempt {
  readonly state: string;
  /** Where to send the browser. */
  readonly url: string;
  /** Takes the query that the browser came back with. */
  finish(query: string): Promise<Visitor>;
}

/** With `askAgain`, the provider asks who it is even if the browser is signed in there. */
export async function beginSignIn(
  settings: OidcSettings,
  callback: string,
  { askAgain }: { readonly askAgain: boolean },
): Promise<Attempt> {
  const { provider, explain } = await discover(settings);
  const state = client.randomState();
  const nonce = client.randomNonce();
  const verifier = client.randomPKCECodeVerifier();
  const url = client.buildAuthorizationUrl(provider, {
    redirect_uri: callback,
    scope: [...new Set(['openid', ...settings.scopes])].join(' '),
    state,
    nonce,
    code_challenge: await client.calculatePKCECodeChallenge(verifier),
    code_challenge_method: 'S256',
    ...(askAgain && { prompt: 'login' }),
  });
  const finish = async (query: string): Promise<Visitor> => {
    const tokens = await client.authorizationCodeGrant(provider, new URL(callback + query), {
      expectedState: state,
      expectedNonce: nonce,
      pkceCodeVerifier: verifier,
    });
    const idToken = tokens.claims();
    if (!idToken) throw new Error('it gave no ID token');
    const userinfo = provider.serverMetadata().userinfo_endpoint
      ? await client.fetchUserInfo(provider, tokens.access_token, idToken.sub)
      : {};
    return visitorFrom(settings, idToken.sub, [idToken, userinfo]);
  };
  return { state, url: url.href, finish: (query) => finish(query).catch(explain) };
}

/**
 * Throws unless the provider answers, and takes the client's ID and secret. Nobody is signing in, so
 * it offers a code that was never issued: the provider should object to the code alone.
 */
export async function tryProvider(settings: OidcSettings, callback: string): Promise<void> {
  const { provider, explain } = await discover(settings);
  await client
    .genericGrantRequest(provider, 'authorization_code', {
      code: randomBytes(16).toString('hex'),
      code_verifier: client.randomPKCECodeVerifier(),
      redirect_uri: callback,
    })
    .catch(async (error: unknown) => (await isGrantRefusal(error)) || explain(error));
}

/** Done for each sign-in, so that nobody is sent to a provider that is down. */
async function discover(settings: OidcSettings): Promise<{
  provider: client.Configuration;
  explain: (error: unknown) => Promise<never>;
}> {
  const issuer = new URL(settings.issuer);
  const secret = await secretOf(settings);
  const explain = async (error: unknown): Promise<never> => {
    throw await providerProblem(error, issuer.host, secret);
  };
  const authenticate =
    settings.clientAuthentication === 'post' ? client.ClientSecretPost : client.ClientSecretBasic;
  const provider = await client
    .discovery(issuer, settings.clientId, undefined, authenticate(secret), {
      timeout: TIMEOUT_SECONDS,
      execute: [
        // Checks the ID token's signature, which the library would otherwise leave to TLS.
        client.enableNonRepudiationChecks,
        ...(issuer.protocol === 'http:' ? [client.allowInsecureRequests] : []),
      ],
    })
    .catch(explain);
  return { provider, explain };
}

async function secretOf({ clientSecret, clientSecretFile: path }: OidcSettings): Promise<string> {
  const secret =
    clientSecret ??
    (path &&
      (await withFileErrors(`read the client secret ${path}`, () => readFile(path, 'utf8'))));
  if (secret?.trim()) return secret.trim();
  throw new Problem('Single sign-on has no client secret.', {
    next: 'Set SSNV_OIDC_CLIENT_SECRET, desk.oidc.clientSecretFile or desk.oidc.clientSecret.',
  });
}
