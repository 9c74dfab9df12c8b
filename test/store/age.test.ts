import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { decrypt, encrypt, newKey } from '../../store/files/age.ts';
import { scratchFile } from '../support/scratch.ts';

const PIECE = 2 ** 16;

test.each([0, 1, PIECE - 1, PIECE, PIECE + 1, 2 * PIECE, 257 * PIECE + 5])(
  'a file of %i bytes opens with the library and with the age program, for each recipient',
  async (size) => {
    const content = randomBytes(size);
    const first = await newKey();
    const second = await newKey();
    const pieces = [content.subarray(0, 1000), Buffer.of(), content.subarray(1000)];
    const sealed = await buffer(encrypt(pieces, [first.recipient, second.recipient]));
    expect(content.equals(await buffer(decrypt([sealed], first.identity)))).toBe(true);
    const options = { input: sealed, maxBuffer: 2 ** 25 };
    const opened = execFileSync('age', ['-d', '-i', scratchFile('key', second.identity)], options);
    expect(content.equals(opened)).toBe(true);
  },
);
