import { execFileSync, spawn } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { freePort, LOOPBACK } from '../../sandbox/ports.ts';
import { unpackServer } from './debian.ts';
import { until } from './until.ts';

const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'ssnv', 'glewlwyd');
const PASSWORD = 'password';

/**
 * Debian's Glewlwyd, for this test alone. It has one client, and gives groups in the ID token.
 * `accounts` has each user's groups.
 */
export async function startGlewlwyd({ clientId, clientSecret, callback, accounts }) {
  if (!existsSync(CACHE)) unpack();
  const home = mkdtempSync(join(tmpdir(), 'ssnv-glewlwyd-'));
  const port = await freePort();
  const origin = `http://${LOOPBACK}:${port}`;
  const libraries = join(CACHE, 'usr/lib');
  const env = {
    LD_LIBRARY_PATH: readdirSync(libraries)
      .map((name) => join(libraries, name))
      .join(':'),
  };
  execFileSync(join(CACHE, 'usr/bin/sqlite3'), [join(home, 'db')], {
    env,
    input: `PRAGMA synchronous = OFF; ${readFileSync(join(CACHE, 'usr/share/dbconfig-common/data/glewlwyd/install/sqlite3'))}`,
  });
  writeFileSync(
    join(home, 'config'),
    `port=${port}
     bind_address="${LOOPBACK}"
     external_url="${origin}"
     login_url="login.html"
     static_files_path="${CACHE}/usr/share/glewlwyd/webapp/"
     static_files_mime_types=({ extension=".html"; mime_type="text/html"; })
     api_prefix="api"
     log_mode="console"
     log_level="INFO"
     cookie_secure=0
     admin_scope="g_admin"
     profile_scope="g_profile"
     hash_algorithm="SHA512"
     user_module_path="${libraries}/glewlwyd/user"
     client_module_path="${libraries}/glewlwyd/client"
     user_auth_scheme_module_path="${libraries}/glewlwyd/scheme"
     plugin_module_path="${libraries}/glewlwyd/plugin"
     database={ type="sqlite3"; path="${home}/db"; };`,
  );
  const server = spawn(join(CACHE, 'usr/bin/glewlwyd'), ['-c', join(home, 'config')], { env });
  let log = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (log += text));
  const exited = once(server, 'exit');
  const stop = async () => {
    server.kill('SIGKILL');
    await exited;
  };
  onTestFinished(async () => {
    await stop();
    rmSync(home, { recursive: true, force: true });
  });
  await until('Glewlwyd to start', () => {
    if (server.exitCode !== null) throw new Error(`Glewlwyd did not start: ${log}`);
    return fetch(`${origin}/config`).catch(() => undefined);
  });

  let cookie = '';
  const admin = async (method, path, body?) => {
    const answer = await fetch(`${origin}/api${path}`, {
      method,
      headers: { cookie, 'content-type': 'application/json' },
      body: body && JSON.stringify(body),
    });
    if (!answer.ok) throw new Error(`${path}: ${answer.status} ${await answer.text()}\n${log}`);
    return answer;
  };
  const signedIn = await admin('POST', '/auth/', { username: 'admin', password: PASSWORD });
  cookie = signedIn.headers.getSetCookie()[0].split(';')[0];

  const users: any = await (await admin('GET', '/mod/user/database')).json();
  users.parameters['data-format'].groups = { multiple: true, read: true, write: true };
  await admin('PUT', '/mod/user/database', users);
  await admin('PUT', '/mod/user/database/reset');
  const issuer = `${origin}/api/oidc`;
  await admin('POST', '/mod/plugin/', {
    module: 'oidc',
    name: 'oidc',
    display_name: 'OpenID Connect',
    parameters: pluginParameters(issuer),
  });
  await admin('PUT', '/scope/openid', {
    display_name: 'OpenID',
    description: 'OpenID',
    password_required: true,
    password_max_age: 0,
    scheme: {},
  });
  await admin('POST', '/client/', {
    client_id: clientId,
    name: clientId,
    confidential: true,
    enabled: true,
    client_secret: clientSecret,
    redirect_uri: [callback],
    authorization_type: ['code'],
    token_endpoint_auth_method: ['client_secret_post'],
    scope: [],
  });
  for (const [username, groups] of Object.entries(accounts))
    await admin('POST', '/user/', {
      username,
      email: `${username}@campus.example`,
      password: PASSWORD,
      enabled: true,
      scope: ['openid', 'g_profile'],
      groups,
    });

  return {
    issuer,
    stop,
    /** At the provider's login page, makes the requests that its script would, and goes on as it would. */
    async logIn(page, username) {
      await page.waitForURL(/login\.html/, { waitUntil: 'commit' });
      const { request } = page.context();
      const sent = (data) => ({ data, failOnStatusCode: true });
      await request.post(`${origin}/api/auth/`, sent({ username, password: PASSWORD }));
      await request.put(`${origin}/api/auth/grant/${clientId}`, sent({ scope: 'openid' }));
      await page.goto(`${new URL(page.url()).searchParams.get('callback_url')}&g_continue`);
    },
  };
}

function pluginParameters(issuer) {
  const { privateKey, publicKey } = generateKeyPairSync('rsa', {
    modulusLength: 2048,
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
    publicKeyEncoding: { type: 'spki', format: 'pem' },
  });
  return {
    iss: issuer,
    'jwt-type': 'rsa',
    'jwt-key-size': '256',
    key: privateKey,
    cert: publicKey,
    'jwks-show': true,
    'access-token-duration': 3600,
    'refresh-token-duration': 3600,
    'code-duration': 600,
    'auth-type-code-enabled': true,
    'auth-type-id-token-enabled': true,
    'pkce-allowed': true,
    'pkce-required': true,
    'subject-type': 'public',
    'email-claim': 'mandatory',
    'allowed-scope': ['openid'],
    scope: [],
    claims: [{ name: 'groups', 'user-property': 'groups', type: 'string', mandatory: true }],
  };
}

function unpack() {
  process.stderr.write(`Glewlwyd is missing. Unpacking it into ${CACHE}\n`);
  mkdirSync(dirname(CACHE), { recursive: true });
  const work = mkdtempSync(`${CACHE}-`);
  try {
    renameSync(unpackServer(work, 'glewlwyd', 'glewlwyd-common', 'sqlite3'), CACHE);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
