import { randomBytes } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { Problem } from '../../../domain/problem.ts';
import { exportIn } from '../../../store/feed/content.ts';
import { createFeedKey, pgpKeyExpiries } from '../../../store/feed/pgp.ts';
import { LIMITS } from '../../../store/reader/limits.ts';
import { openSheets } from '../../../store/reader/open-sheets.ts';
import { startGpg } from '../../support/gpg.ts';
import { scratchFile, scratchFolder } from '../../support/scratch.ts';

// In Windows-1252, which decoding as UTF-8 would ruin.
const EXPORT = Buffer.from(`id,name,ssn\r\n${'7,Muñoz,123-45-6789\r\n'.repeat(400)}`, 'latin1');
const UNCOMPRESSED = ['--compress-algo', 'none'];
let gpg, office, payroll, stranger;

beforeAll(() => {
  gpg = startGpg();
  office = gpg.makeKey('office');
  payroll = gpg.makeKey('payroll');
  stranger = gpg.makeKey('stranger');
});
afterAll(() => gpg.stop());

const settings = (changes = {}) => ({
  key: office.privateKey,
  signers: [],
  allowNoIntegrityCheck: false,
  ...changes,
});
const withSigner = (changes = {}) => settings({ signers: [payroll.publicKey], ...changes });
const encrypted = (options = {}, content = EXPORT) =>
  gpg.file(content, { to: office.publicKey, ...options });

async function* inPieces(content, size = 1500) {
  for (let at = 0; at < content.length; at += size) yield content.subarray(at, at + size);
}
const open = (content, pgp, size?) => exportIn('staff.csv', inPieces(content, size), pgp);

async function refusal(pending) {
  const error = await pending.then(
    () => 'no error',
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(Problem);
  expect(error.next).toBeDefined();
  expect(error.fullText).not.toMatch(/-6789|Muñoz/);
  return error.fullText;
}

function withBitFlipped(content, at) {
  const copy = Buffer.from(content);
  copy[at] ^= 1;
  return copy;
}

describe('a plain file', () => {
  test.each(['', 'id\n', 'Änderung,id\n', 'Área,id\n', 'È,id\n', '£,id\n', '…,id\n'])(
    '%j is not taken for PGP',
    async (text) => {
      for (const encoding of ['latin1', 'utf8', 'utf16le'])
        expect(await open(Buffer.from(text, encoding), settings())).toEqual(
          Buffer.from(text, encoding),
        );
    },
  );

  test('comes whole, however large', async () => {
    const content = Buffer.concat([EXPORT, randomBytes(9_000_000)]);
    expect((await open(content, undefined, 700_001)).equals(content)).toBe(true);
  });

  test('is refused if there are signers, and its source is closed', async () => {
    const source = inPieces(EXPORT);
    expect(await refusal(exportIn('staff.csv', source, withSigner()))).toContain(
      'nobody has signed it',
    );
    expect((await source.next()).done).toBe(true);
  });
});

describe('a PGP file', () => {
  test.each([
    ['binary', {}],
    ['armored', { armor: true }],
    ['uncompressed', { options: UNCOMPRESSED }],
    ['zip', { options: ['--compress-algo', 'zip'] }],
    ['bzip2', { options: ['--compress-algo', 'bzip2'] }],
    ['text mode', { options: ['--textmode'] }],
    ['hidden recipient', { options: ['--throw-keyids'] }],
    ['3DES', { options: ['--cipher-algo', '3DES'] }],
    ['signed only', { to: undefined }],
    [
      'signed only, armored and uncompressed',
      { to: undefined, armor: true, options: UNCOMPRESSED },
    ],
  ])('opens, and is named as PGP by the reader: %s', async (_, options) => {
    const file = encrypted({ signedBy: payroll.publicKey, ...options });
    expect((await open(file, withSigner(), 7)).equals(EXPORT)).toBe(true);
    expect((await open(file, settings())).equals(EXPORT)).toBe(true);
    expect(await refusal(openSheets(scratchFile('staff.csv', file), {}))).toContain(
      'encrypted or signed with PGP',
    );
  });

  test('armor may have a byte order mark and Windows line ends', async () => {
    const file = Buffer.from(
      `\ufeff${encrypted({ armor: true }).toString().replaceAll('\n', '\r\n')}`,
    );
    expect((await open(file, settings())).equals(EXPORT)).toBe(true);
  });

  test('says why it cannot be opened', async () => {
    expect(await refusal(open(encrypted(), undefined))).toContain('feed.pgp.key');
    expect(await refusal(open(encrypted({ to: stranger.publicKey }), settings()))).toContain(
      'another PGP key',
    );
    const byPassword = gpg.run(['--symmetric', '--passphrase', 'x'], EXPORT);
    expect(await refusal(open(byPassword, settings()))).toContain('with a password');
    expect(await refusal(open(gpg.run(['--clearsign'], EXPORT), settings()))).toContain(
      'clear-signed',
    );
    const twofish = encrypted({ options: ['--cipher-algo', 'TWOFISH'] });
    expect(await refusal(open(twofish, settings()))).toContain('AES-256');
  });

  test.each([[{}], [{ options: UNCOMPRESSED }], [{ armor: true }], [{ to: undefined }]])(
    'is refused wherever it is cut off or damaged: %j',
    async (options) => {
      const file = encrypted({ signedBy: payroll.publicKey, ...options });
      // Without a signer, the integrity check alone must find the damage.
      const pgp = 'to' in options ? withSigner() : settings();
      const end = file.length - (options.armor ? 45 : 3);
      for (let at = end; at > 40; at -= Math.ceil(file.length / 12)) {
        expect(await refusal(open(file.subarray(0, at), pgp))).toContain('staff.csv');
        expect(await refusal(open(withBitFlipped(file, at), pgp))).toContain('staff.csv');
      }
    },
  );

  test.each([false, true])(
    'two messages in one file are refused, not read in part (armor: %s)',
    async (armor) => {
      const file = encrypted({ armor });
      expect(await refusal(open(Buffer.concat([file, file]), settings()))).toContain('staff.csv');
    },
  );

  test('with signers, one of them must have signed it', async () => {
    expect(await refusal(open(encrypted(), withSigner()))).toContain('is not signed');
    const byStranger = encrypted({ signedBy: stranger.publicKey });
    expect(await refusal(open(byStranger, withSigner()))).toContain('not in feed.pgp.signers');
    const both = scratchFile(
      'both.asc',
      [payroll, stranger].map((key) => readFileSync(key.publicKey)).join(''),
    );
    expect((await open(byStranger, settings({ signers: [both] }))).equals(EXPORT)).toBe(true);
  });

  test('a signature with SHA-1 is named as weak', async () => {
    const old = gpg.makeKey('old', { type: 'rsa2048' });
    const file = encrypted({ signedBy: old.publicKey, options: ['--digest-algo', 'SHA1'] });
    expect(await refusal(open(file, settings({ signers: [old.publicKey] })))).toContain('too weak');
  });

  test('without an integrity check it needs the setting, and then only a signature finds damage', async () => {
    const file = encrypted({
      integrityCheck: false,
      signedBy: payroll.publicKey,
      options: UNCOMPRESSED,
    });
    expect(await refusal(open(file, withSigner()))).toMatch(
      /allowNoIntegrityCheck.*recommend that they sign/,
    );
    const allowed = withSigner({ allowNoIntegrityCheck: true });
    expect((await open(file, allowed)).equals(EXPORT)).toBe(true);
    expect(await refusal(open(withBitFlipped(file, 3000), allowed))).toContain(
      'does not match its content',
    );
  });
});

test.each([
  ['plain', (content) => content],
  ['uncompressed', (content) => encrypted({ options: UNCOMPRESSED }, content)],
  ['zlib', (content) => encrypted({}, content)],
  ['bzip2', (content) => encrypted({ options: ['--compress-algo', 'bzip2'] }, content)],
  ['no integrity check', (content) => encrypted({ integrityCheck: false }, content)],
  ['signed only', (content) => gpg.file(content, { signedBy: payroll.publicKey })],
])("the reader's size limit holds for the content: %s", async (_, fileOf) => {
  const { textMegabytes } = LIMITS;
  onTestFinished(() => void Object.assign(LIMITS, { textMegabytes }));
  Object.assign(LIMITS, { textMegabytes: 1 });
  const pgp = settings({ allowNoIntegrityCheck: true });
  expect((await open(fileOf(Buffer.alloc(1_000_000, 'a')), pgp, 65_536)).length).toBe(1_000_000);
  expect(await refusal(open(fileOf(Buffer.alloc(1_100_000, 'a')), pgp, 65_536))).toContain(
    'larger than 1 MB',
  );
});

test.each([
  ['plain', () => EXPORT],
  ['binary', () => encrypted({ options: UNCOMPRESSED })],
  ['armored', () => encrypted({ armor: true, options: UNCOMPRESSED })],
])("the source's own error passes through, even after the last byte: %s", async (_, fileOf) => {
  const file = fileOf();
  const broken = new Error('The connection broke off.');
  for (const size of [10, 4000, file.length]) {
    async function* source() {
      yield* inPieces(file.subarray(0, size));
      await new Promise((resolve) => setTimeout(resolve, 100));
      throw broken;
    }
    await expect(exportIn('staff.csv', source(), settings())).rejects.toBe(broken);
  }
});

describe('keys', () => {
  test('a new key is RSA, private to its owner, usable by gpg, and never replaced', async () => {
    const key = join(scratchFolder(), 'keys', 'feed.asc');
    const publicKey = await createFeedKey(key, 'Example feed');
    const written = readFileSync(key);
    expect(statSync(key).mode & 0o777).toBe(0o600);
    expect(gpg.run(['--show-keys'], publicKey).toString()).toMatch(
      /pub +rsa3072.*Example feed.*sub +rsa3072/s,
    );
    const to = gpg.importKey(publicKey);
    for (const integrityCheck of [true, false]) {
      const content = await open(
        encrypted({ to, integrityCheck }),
        settings({ key, allowNoIntegrityCheck: true }),
      );
      expect(content.equals(EXPORT)).toBe(true);
    }
    expect(await createFeedKey(key, 'Another name')).toBe(publicKey);
    expect(readFileSync(key)).toEqual(written);
    expect(await pgpKeyExpiries(settings({ key }))).toEqual([]);
  });

  test('a file that is no key is not replaced either', async () => {
    const path = scratchFile('feed.asc', 'notes');
    expect(await refusal(createFeedKey(path, 'Example'))).toContain('is not a PGP key');
    expect(readFileSync(path, 'utf8')).toBe('notes');
  });

  test('expiry dates count subkeys, and those in the past', async () => {
    const options = ['--faked-system-time', '20200101T000000!'];
    const mine = gpg.makeKey('mine', { options, expires: '20d', subkeyExpires: '10d' });
    const theirs = gpg.makeKey('theirs', { options, expires: '30d' });
    const signers = [payroll.publicKey, theirs.publicKey];
    expect(await pgpKeyExpiries(settings({ key: mine.privateKey, signers }))).toEqual([
      { setting: 'feed.pgp.key', expiresAt: new Date('2020-01-11T00:00:00Z') },
      { setting: 'feed.pgp.signers[1]', expiresAt: new Date('2020-01-31T00:00:00Z') },
    ]);
  });

  test('a key that cannot be read or unlocked is named', async () => {
    const locked = gpg.makeKey('locked', { passphrase: 'right words' });
    const key = locked.privateKey;
    const expiries = (changes) => refusal(pgpKeyExpiries(settings(changes)));
    expect(await expiries({ key })).toContain('Set feed.pgp.passphrase');
    expect(await expiries({ key, passphrase: 'wrong' })).toContain('does not unlock');
    expect(await expiries({ key: office.publicKey })).toContain('only the public half');
    expect(await expiries({ signers: [`${key}.gone`] })).toMatch(
      /does not exist.*feed\.pgp\.signers/s,
    );
    const content = await open(
      encrypted({ to: locked.publicKey }),
      settings({ key, passphrase: 'right words' }),
    );
    expect(content.equals(EXPORT)).toBe(true);
  });
});
