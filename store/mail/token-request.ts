// nodemailer's own token client is not used, because it has no client credentials grant.
import * as z from 'zod';
import { Problem } from '../../domain/problem.ts';
import type { OAuthSettings } from '../../domain/settings/mail.ts';
import { quoteFailure, quoteText } from './server-text.ts';

const TIMEOUT_SECONDS = 10;
/** For a server that does not say how long its token lasts. */
const ASSUMED_LIFE_SECONDS = 300;

const granted = z.object({
  access_token: z.string().min(1),
  expires_in: z.coerce.number().catch(ASSUMED_LIFE_SECONDS),
  refresh_token: z.string().min(1).optional().catch(undefined),
});
const refused = z.object({ error: z.string(), error_description: z.string().catch('') });

export interface Grant {
  readonly accessToken: string;
  readonly lifeMs: number;
  readonly refreshToken: string | undefined;
}

export async function requestToken(oauth: OAuthSettings): Promise<Grant> {
  const { status, body } = await post(oauth);
  const grant = granted.safeParse(body).data;
  if (status !== 200 || grant === undefined) throw refusalProblem(oauth, status, body);
  return {
    accessToken: grant.access_token,
    lifeMs: grant.expires_in * 1000,
    refreshToken: grant.refresh_token,
  };
}

async function post(oauth: OAuthSettings): Promise<{ status: number; body: unknown }> {
  const fields = Object.entries({
    grant_type: oauth.refreshToken === undefined ? 'client_credentials' : 'refresh_token',
    client_id: oauth.clientId,
    client_secret: oauth.clientSecret,
    refresh_token: oauth.refreshToken,
    scope: oauth.scope,
  }).filter((field): field is [string, string] => field[1] !== undefined);
  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  try {
    const response = await fetch(oauth.tokenUrl, {
      method: 'POST',
      headers: { accept: 'application/json' },
      body: new URLSearchParams(fields),
      // Following a redirect would hand the secrets to a server that the settings do not name.
      redirect: 'manual',
      signal,
    });
    return { status: response.status, body: parseJson(await response.text()) };
  } catch (error) {
    const cause = signal.aborted
      ? `no answer in ${TIMEOUT_SECONDS} seconds`
      : quoteFailure((error as Error).cause ?? error, secretsOf(oauth));
    throw new Problem(`Cannot get a token for email from ${hostOf(oauth)} (${cause}).`, {
      next: 'Check mail.oauth.tokenUrl in the settings, and that this machine can reach it.',
      transient: true,
    });
  }
}

function refusalProblem(oauth: OAuthSettings, status: number, body: unknown): Problem {
  const server = `The token server at ${hostOf(oauth)}`;
  const refusal = refused.safeParse(body).data;
  const transient =
    status >= 500 ||
    status === 408 ||
    status === 429 ||
    refusal?.error === 'temporarily_unavailable';
  const later = 'This may be temporary. If it lasts, check mail.oauth.tokenUrl in the settings.';
  // Any other body is left unshown: it may hold a token in a form that we do not know.
  if (refusal === undefined) {
    return new Problem(`${server} answered HTTP ${status}, with no token and no OAuth2 error.`, {
      next: transient ? later : "Check that mail.oauth.tokenUrl is the provider's token endpoint.",
      transient,
    });
  }
  const said = [refusal.error, refusal.error_description].filter(Boolean).join(': ');
  return new Problem(
    `${server} refused a token for email (HTTP ${status}): "${quoteText(said, secretsOf(oauth))}"`,
    {
      next: transient ? later : 'Check mail.oauth in the settings. docs/mail.md explains replies.',
      transient,
    },
  );
}

/** Hides the parser's error, which would quote text that may hold a token. */
function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function hostOf({ tokenUrl }: OAuthSettings): string {
  return new URL(tokenUrl).host;
}

/** Each secret as it is in the settings, and URL-encoded as it was in the request. */
function secretsOf({ clientSecret, refreshToken }: OAuthSettings): string[] {
  return [clientSecret, refreshToken]
    .filter((secret) => secret !== undefined)
    .flatMap((secret) => [secret, new URLSearchParams({ '': secret }).toString().slice(1)]);
}
