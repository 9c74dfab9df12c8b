import type { OAuthSettings } from '../../domain/settings/mail.ts';
import { requestToken } from './token-request.ts';

/** So that a token does not expire between here and the mail server. */
const RENEW_EARLY_MS = 60_000;

interface Held {
  token?: { readonly value: string; readonly renewAt: number };
  /** A token server may replace the refresh token each time it is used. */
  refreshToken?: string;
  request?: Promise<string>;
}

/**
 * Keyed by the settings' content, because the worker rereads them for each activity and they may
 * change.
 */
const heldBySettings = new Map<string, Held>();

/** Emails that go out together share one request. */
export async function accessToken(oauth: OAuthSettings): Promise<string> {
  const held = heldFor(oauth);
  if (held.token && Date.now() < held.token.renewAt) return held.token.value;
  held.request ??= renew(oauth, held).finally(() => (held.request = undefined));
  return held.request;
}

/** Forgets a token that was refused, unless another email has replaced it meanwhile. */
export function discardToken(oauth: OAuthSettings, refused: string): void {
  const held = heldFor(oauth);
  if (held.token?.value === refused) held.token = undefined;
}

async function renew(oauth: OAuthSettings, held: Held): Promise<string> {
  const askedAt = Date.now();
  const grant = await requestToken({
    ...oauth,
    refreshToken: held.refreshToken ?? oauth.refreshToken,
  });
  held.token = { value: grant.accessToken, renewAt: askedAt + grant.lifeMs - RENEW_EARLY_MS };
  if (oauth.refreshToken !== undefined) held.refreshToken = grant.refreshToken ?? held.refreshToken;
  return grant.accessToken;
}

function heldFor(oauth: OAuthSettings): Held {
  const key = JSON.stringify(oauth);
  const held = heldBySettings.get(key) ?? {};
  heldBySettings.set(key, held);
  return held;
}
