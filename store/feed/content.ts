import type { PgpSettings } from '../../domain/feed/settings.ts';
import { Problem } from '../../domain/problem.ts';
import { PGP_HEAD_BYTES, pgpForm } from '../reader/pgp-form.ts';
import { gather } from './gather.ts';

/** A file's clear content, in memory only. An error of `bytes` is thrown as it is. */
export async function exportIn(
  name: string,
  bytes: AsyncIterable<Buffer>,
  pgp: PgpSettings | undefined,
): Promise<Buffer> {
  const source = bytes[Symbol.asyncIterator]();
  try {
    const head = await readHead(source);
    const whole = rejoined(head, source);
    const form = pgpForm(head);
    if (form === 'other armor')
      throw new Problem(
        `${name} is a PGP key, a signature or clear-signed text, not a PGP message.`,
        {
          next: 'If it is the export, have the sender encrypt or sign it (gpg --sign, not --clearsign). If not, narrow feed.match.',
        },
      );
    if (form) return await (await import('./pgp.ts')).openPgpMessage(name, whole, form, pgp);
    if (pgp?.signers.length)
      throw new Problem(`${name} is not a PGP file, so nobody has signed it.`, {
        next: 'Have the sender sign each file: with feed.pgp.signers, only signed files are taken.',
      });
    return await gather(name, whole);
  } finally {
    // Closes the file if it was refused before its end.
    await source.return?.();
  }
}

async function readHead(source: AsyncIterator<Buffer>): Promise<Buffer> {
  let head = Buffer.alloc(0);
  while (head.length < PGP_HEAD_BYTES) {
    const next = await source.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  return head;
}

async function* rejoined(head: Buffer, rest: AsyncIterator<Buffer>): AsyncGenerator<Buffer> {
  yield head;
  for (let next = await rest.next(); !next.done; next = await rest.next()) yield next.value;
}
