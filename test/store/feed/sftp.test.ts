import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  symlinkSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import ssh2 from 'ssh2';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { feed as feedSettings } from '../../../domain/feed/settings.ts';
import { Problem } from '../../../domain/problem.ts';
import { freePort, LOOPBACK } from '../../../sandbox/ports.ts';
import { connectSftp } from '../../../store/feed/sftp.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { makeSshKey, startSftpServer } from '../../support/sftp.ts';
import { until } from '../../support/until.ts';

const LARGE = randomBytes(6_000_001);
let folder;
let server;

beforeAll(async () => {
  folder = join(scratchFolder(), 'pay roll');
  mkdirSync(folder);
  writeFileSync(join(folder, 'large.bin'), LARGE);
  server = await startSftpServer(folder, { hostKeyTypes: ['ed25519', 'ecdsa', 'rsa'] });
});
afterAll(() => server.stop());

async function open(changes = {}, timeoutMs?) {
  const place = await connectSftp(feedSettings.parse({ ...server.feed, ...changes }), timeoutMs);
  onTestFinished(() => place.close());
  return place;
}

async function problemOf(pending) {
  const error = await pending.then(
    () => 'no error',
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(Problem);
  expect(error.next).toBeDefined();
  return error;
}

async function listen(listener) {
  await once(listener.listen(0, LOOPBACK), 'listening');
  onTestFinished(() => void listener.close());
  return listener.address().port;
}

const urlAt = (port) => server.feed.url.replace(`:${server.port}`, `:${port}`);

describe('files', () => {
  test('lists regular files and links to them, with size and time', async () => {
    const inner = join(folder, 'listed');
    mkdirSync(join(inner, 'subfolder'), { recursive: true });
    writeFileSync(join(inner, 'Zoë.csv'), 'abc');
    const modifiedAt = new Date('2026-03-04T05:06:07Z');
    utimesSync(join(inner, 'Zoë.csv'), modifiedAt, modifiedAt);
    symlinkSync('Zoë.csv', join(inner, 'latest.csv'));
    symlinkSync('gone', join(inner, 'dangling.csv'));
    const place = await open({ url: `${server.feed.url}/listed` });
    expect((await place.list()).toSorted((a, b) => a.name.localeCompare(b.name))).toEqual([
      { name: 'latest.csv', size: 3, modifiedAt },
      { name: 'Zoë.csv', size: 3, modifiedAt },
    ]);
    expect(await place.stat('Zoë.csv')).toEqual({ name: 'Zoë.csv', size: 3, modifiedAt });
    expect(await place.stat('subfolder')).toBeUndefined();
    expect(await place.stat('gone')).toBeUndefined();
  });

  test('lists a folder of many pages', async () => {
    mkdirSync(join(folder, 'many'));
    for (let n = 0; n < 1000; n++) writeFileSync(join(folder, 'many', `${n}.csv`), '');
    expect(await (await open({ url: `${server.feed.url}/many` })).list()).toHaveLength(1000);
  });

  test.each(['', '/~/'])('the path "%s" is where the login starts', async (path) => {
    const place = await open({ url: server.feed.url.replace(/(:\d+)\/.*/, `$1${path}`) });
    expect(await place.stat('large.bin')).toMatchObject({ size: LARGE.length });
  });

  test.each([0, 1, 32_768, 65_537, LARGE.length])(
    'reads %i bytes, and deletes the file',
    async (size) => {
      writeFileSync(join(folder, 'sized'), LARGE.subarray(0, size));
      const place = await open();
      expect((await buffer(place.read('sized'))).equals(LARGE.subarray(0, size))).toBe(true);
      await place.remove('sized');
      expect(existsSync(join(folder, 'sized'))).toBe(false);
      await place.remove('sized');
    },
  );

  test('a read that is abandoned leaves the connection usable', async () => {
    const place = await open();
    const pieces = place.read('large.bin')[Symbol.asyncIterator]();
    await pieces.next();
    await pieces.return();
    expect((await buffer(place.read('large.bin'))).equals(LARGE)).toBe(true);
  });

  test('names a missing folder and a file that may not be read', async () => {
    const missing = await open({ url: `${server.feed.url}/nowhere` });
    expect((await problemOf(missing.list())).fullText).toMatch(
      /nowhere .*does not exist.*\n.*feed\.url/,
    );
    writeFileSync(join(folder, 'closed'), 'x');
    chmodSync(join(folder, 'closed'), 0);
    const problem = await problemOf(buffer((await open()).read('closed')));
    expect(problem).toMatchObject({
      message: expect.stringContaining('permission is denied'),
      transient: false,
    });
  });

  test('a file that shrinks during the read is an error', async () => {
    writeFileSync(join(folder, 'shrinking'), LARGE);
    const pieces = (await open()).read('shrinking');
    await pieces[Symbol.asyncIterator]().next();
    truncateSync(join(folder, 'shrinking'), 10);
    expect(await problemOf(buffer(pieces))).toMatchObject({ transient: true });
  });
});

describe('the host key', () => {
  const logins = () => server.log().match(/(?:Accepted|Failed) publickey/g)?.length ?? 0;

  test.each(['ed25519', 'ecdsa', 'rsa'])(
    'a pin of type %s holds on a server with several, for one login',
    async (type) => {
      const own = await startSftpServer(scratchFolder(), {
        hostKeyTypes: ['ed25519', 'ecdsa', 'rsa'],
        keyType: type,
      });
      onTestFinished(() => own.stop());
      const place = await open({ ...own.feed, hostKey: `${own.hostKeys[type]}=` });
      expect(await place.list()).toEqual([]);
      await until('the login in the log', () => own.log().includes('Accepted publickey'));
      expect(own.log().match(/(?:Accepted|Failed) publickey/g)).toEqual(['Accepted publickey']);
    },
  );

  test('another key is refused before any login, with the fingerprints that were offered', async () => {
    const before = logins();
    const problem = await problemOf(open({ hostKey: makeSshKey(join(scratchFolder(), 'other')) }));
    for (const fingerprint of Object.values(server.hostKeys))
      expect(problem.message).toContain(fingerprint);
    expect(problem.transient).toBe(false);
    expect(logins()).toBe(before);
  });

  test('there is no connection without a pin', async () => {
    const problem = await problemOf(
      connectSftp({ ...feedSettings.parse(server.feed), hostKey: undefined }),
    );
    expect(problem.message).toContain('feed.hostKey');
  });
});

describe('a key', () => {
  test.each([
    ['that the server does not know', '', '', 'refused the login of'],
    ['with a passphrase', 'secret words', '', 'has a passphrase'],
    ['that is the public half', '', '.pub', 'is not a private SSH key'],
    ['that is missing', '', '.gone', 'does not exist'],
  ])('%s', async (_, passphrase, suffix, cause) => {
    const path = join(scratchFolder(), 'key');
    makeSshKey(path, 'ed25519', passphrase);
    const problem = await problemOf(open({ privateKey: path + suffix }));
    expect(problem).toMatchObject({ message: expect.stringContaining(cause), transient: false });
  });

  test('is asked for if the server takes no password', async () => {
    const problem = await problemOf(
      open({ url: server.feed.url.replace('@', ':pw@'), privateKey: undefined }),
    );
    expect(problem.fullText).toMatch(/with a password\.\nSet feed\.privateKey/);
  });
});

describe('a password', () => {
  const PASSWORD = 'p@ss/wörd:%';

  /** OpenSSH checks passwords only for system accounts, so this is ssh2's own server. */
  async function passwordServer(methods, onWrong = 'reject') {
    const path = join(scratchFolder(), 'host');
    const hostKey = makeSshKey(path);
    const attempts = [];
    const listener = new ssh2.Server({ hostKeys: [readFileSync(path)] }, (client) => {
      const judge = (context, given) => {
        attempts.push(given);
        if (given === PASSWORD) context.accept();
        else if (onWrong === 'hang up') client.end();
        else if (onWrong === 'ask again') ask(context);
        else context.reject(methods);
      };
      const ask = (context) =>
        context.prompt(
          'Password:',
          (answers) => Array.isArray(answers) && judge(context, answers[0]),
        );
      client
        .on('error', () => undefined)
        .on('authentication', (context) => {
          if (!methods.includes(context.method)) context.reject(methods);
          else if (context.method === 'password') judge(context, context.password);
          else ask(context);
        })
        .on('session', (accept) =>
          accept().on('sftp', (start) => {
            const sftp = start();
            sftp.on('STAT', (id) => sftp.status(id, ssh2.utils.sftp.STATUS_CODE.NO_SUCH_FILE));
          }),
        );
    });
    const port = await listen(listener);
    const settings = (password) => ({
      url: `sftp://payroll:${encodeURIComponent(password)}@${LOOPBACK}:${port}/`,
      hostKey,
      privateKey: undefined,
    });
    return { attempts, settings };
  }

  test.each(['password', 'keyboard-interactive'])('logs in by %s', async (method) => {
    const { attempts, settings } = await passwordServer([method]);
    expect(await (await open(settings(PASSWORD))).stat('x')).toBeUndefined();
    expect(attempts).toEqual([PASSWORD]);
  });

  test.each([
    [['password', 'keyboard-interactive'], 'reject'],
    [['keyboard-interactive'], 'reject'],
    [['keyboard-interactive'], 'ask again'],
    [['password'], 'hang up'],
  ])('a wrong one is sent once, and never shown: %j, %s', async (methods, onWrong) => {
    const { attempts, settings } = await passwordServer(methods, onWrong);
    const problem = await problemOf(open(settings('hunter2')));
    expect(attempts).toEqual(['hunter2']);
    expect(problem.transient).toBe(false);
    expect(problem.fullText).toContain('password');
    expect(problem.fullText).not.toContain('hunter2');
  });

  test('never goes to a server with another host key', async () => {
    const { attempts, settings } = await passwordServer(['password']);
    const problem = await problemOf(open({ ...settings(PASSWORD), hostKey: server.feed.hostKey }));
    expect(problem.message).toContain('does not have the host key');
    expect(attempts).toEqual([]);
  });
});

describe('a bad connection', () => {
  /** Passes the server's first megabyte on, and then calls `fault` with the client's socket. */
  function faultyRelay(fault) {
    const relay = createServer((client) => {
      const upstream = connect(server.port, LOOPBACK).on('error', () => undefined);
      client.on('error', () => undefined).on('close', () => upstream.destroy());
      client.pipe(upstream);
      upstream.on('data', (bytes) =>
        upstream.bytesRead < 1e6 ? client.write(bytes) : fault(client),
      );
    });
    return listen(relay);
  }

  test.each([
    ['is closed', (client) => client.end(), 'broke off'],
    ['is reset', (client) => client.destroyed || client.resetAndDestroy(), 'broke off'],
    ['falls silent', () => undefined, 'stopped answering'],
  ])('that %s during a read fails it, and every later request', async (_, fault, cause) => {
    const place = await open({ url: urlAt(await faultyRelay(fault)) }, 4000);
    const expected = { message: expect.stringContaining(cause), transient: true };
    expect(await problemOf(buffer(place.read('large.bin')))).toMatchObject(expected);
    expect(await problemOf(place.list())).toMatchObject(expected);
  });

  test('a server that never speaks, and a port with no server', async () => {
    const silent = await listen(
      createServer((socket) => socket.on('error', () => undefined).resume()),
    );
    expect(await problemOf(open({ url: urlAt(silent) }, 200))).toMatchObject({
      message: expect.stringContaining('did not answer in time'),
      transient: true,
    });
    expect(await problemOf(open({ url: urlAt(await freePort()) }))).toMatchObject({
      message: expect.stringContaining('nothing listens'),
      transient: true,
    });
  });
});
