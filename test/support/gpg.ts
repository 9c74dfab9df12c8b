import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * GnuPG with a keyring of its own, as a payroll system would run it. Keys are known by the path of
 * their public half. Call `stop` at the end.
 */
export function startGpg() {
  // Not in the tests' scratch folder: the path of the agent's socket must be short.
  const home = mkdtempSync(join(tmpdir(), 'ssnv-gpg-'));
  // gpg would otherwise spend seconds on hashing a passphrase.
  writeFileSync(join(home, 'gpg-agent.conf'), 's2k-count 65536\n');
  const fingerprints = new Map();

  const run = (args, input?) =>
    execFileSync(
      'gpg',
      [
        '--homedir',
        home,
        '--batch',
        '--trust-model',
        'always',
        '--pinentry-mode',
        'loopback',
        ...args,
      ],
      { input, maxBuffer: Infinity, stdio: 'pipe' },
    );
  const saved = (name, content) => {
    writeFileSync(join(home, name), content);
    return join(home, name);
  };

  return {
    run,

    /** Gives the paths of both halves. `expires` and `subkeyExpires` are as gpg takes them, such as `30d`. */
    makeKey(
      name,
      {
        type = 'ed25519',
        expires = 'never',
        subkeyExpires = expires,
        passphrase = '',
        options = [],
      } = {},
    ) {
      const unlock = [...options, '--passphrase', passphrase];
      const status = run([
        ...unlock,
        '--status-fd',
        '1',
        '--quick-gen-key',
        name,
        type,
        'sign',
        expires,
      ]);
      const fingerprint = /KEY_CREATED \w (\w+)/.exec(status.toString())[1];
      const subkeyType = type === 'ed25519' ? 'cv25519' : type;
      run([...unlock, '--quick-add-key', fingerprint, subkeyType, 'encr', subkeyExpires]);
      const publicKey = saved(`${name}.pub.asc`, run(['--armor', '--export', fingerprint]));
      const privateKey = saved(
        `${name}.asc`,
        run([...unlock, '--armor', '--export-secret-keys', fingerprint]),
      );
      fingerprints.set(publicKey, fingerprint);
      return { publicKey, privateKey };
    },

    /** Takes an armored public key, such as `feed keygen` prints, and gives its path. */
    importKey(armored) {
      const status = run(['--status-fd', '1', '--import'], armored);
      const fingerprint = /IMPORT_OK \d+ (\w+)/.exec(status.toString())[1];
      const path = saved(`${fingerprint}.pub.asc`, armored);
      fingerprints.set(path, fingerprint);
      return path;
    },

    /** A PGP file's bytes: encrypted if there is `to`, and signed if there is `signedBy`. */
    file(
      content,
      { to = undefined, signedBy = undefined, armor = false, integrityCheck = true, options = [] },
    ) {
      return run(
        [
          ...(to ? ['--encrypt', '--recipient', fingerprints.get(to)] : []),
          ...(signedBy ? ['--sign', '--local-user', fingerprints.get(signedBy)] : []),
          ...(armor ? ['--armor'] : []),
          ...(integrityCheck
            ? []
            : ['--rfc2440', '--cipher-algo', 'CAST5', '--digest-algo', 'SHA256']),
          ...options,
        ],
        content,
      );
    },

    stop() {
      execFileSync('gpgconf', ['--homedir', home, '--kill', 'all']);
      rmSync(home, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}
