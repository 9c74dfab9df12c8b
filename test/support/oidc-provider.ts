import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import Provider from 'oidc-provider';
import { onTestFinished } from 'vitest';
import { freePort, LOOPBACK } from '../../sandbox/ports.ts';

/**
 * The npm package oidc-provider, for this test alone. It has one client, and gives groups only in
 * userinfo. `accounts` has each login's claims, and is read at each sign-in.
 */
export async function startOidcProvider({ clientId, clientSecret, callback, accounts }) {
  const port = await freePort();
  const issuer = `http://${LOOPBACK}:${port}`;
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const provider = new Provider(issuer, {
    clients: [{ client_id: clientId, client_secret: clientSecret, redirect_uris: [callback] }],
    jwks: { keys: [privateKey.export({ format: 'jwk' })] },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    pkce: { required: () => true },
    claims: { email: ['email', 'email_verified'], profile: ['preferred_username', 'groups'] },
    findAccount: (_context, sub) => ({ accountId: sub, claims: () => ({ sub, ...accounts[sub] }) }),
  });
  // Its login page would fetch a font from the internet.
  provider.use(async (context, next) => {
    await next();
    context.set('Content-Security-Policy', "default-src 'none'");
  });
  const server = createServer(provider.callback()).listen(port, LOOPBACK);
  await once(server, 'listening');
  const stop = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  onTestFinished(async () => void (await stop()));

  return {
    issuer,
    stop,
    /** Fills in the provider's login page, and consents. */
    async logIn(page, login) {
      await page.locator('[name=login]').fill(login);
      await page.locator('[name=password]').fill('any');
      await page.getByRole('button', { name: 'Sign-in' }).click();
      await page.getByRole('button', { name: 'Continue' }).click();
    },
  };
}
