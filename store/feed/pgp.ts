// Import this module with `import()`, and only when it is needed: openpgp is slow to load.
import * as openpgp from 'openpgp';
import { opsCommand } from '../../domain/actions.ts';
import type { PgpSettings } from '../../domain/feed/settings.ts';
import { Problem } from '../../domain/problem.ts';
import { say } from '../../domain/wording.ts';
import { gather, maxContentBytes, tooLarge } from './gather.ts';
import { readOfficeKey, readSigners } from './pgp-keys.ts';

export { createFeedKey, pgpKeyExpiries } from './pgp-keys.ts';

type Form = 'binary' | 'armored';
type Message = openpgp.Message<ReadableStream<Uint8Array>>;
type Signatures = openpgp.VerifyMessageResult['signatures'];

const { packet } = openpgp.enums;

/** Armor makes a file a little over a third larger than its content. */
const MAX_ARMOR_GROWTH = 1.5;
/** A sender's clock may be ahead of ours, and openpgp refuses a signature from the future. */
const CLOCK_TOLERANCE_MS = 24 * 60 * 60 * 1000;

/** Gives the content only after the integrity check and the signature have held. */
export async function openPgpMessage(
  name: string,
  bytes: AsyncIterable<Buffer>,
  form: Form,
  pgp: PgpSettings | undefined,
): Promise<Buffer> {
  // openpgp rewraps the errors of its input, so the original is kept here.
  let inputError: unknown;
  async function* input(): AsyncGenerator<Buffer> {
    let size = 0;
    try {
      for await (const piece of form === 'armored' ? oneArmoredMessage(name, bytes) : bytes) {
        size += piece.length;
        if (size > maxContentBytes() * MAX_ARMOR_GROWTH) throw tooLarge(name);
        yield piece;
      }
    } catch (error) {
      inputError = error;
      throw error;
    }
  }
  try {
    const pieces = input();
    const content = await contentOf(name, pieces, form, pgp);
    // openpgp stops at the message's end, but the rest of the file may still fail a check.
    while (!(await pieces.next()).done);
    if (inputError) throw inputError;
    return content;
  } catch (error) {
    throw inputError ?? pgpProblem(name, error);
  }
}

async function contentOf(
  name: string,
  bytes: AsyncIterable<Buffer>,
  form: Form,
  pgp: PgpSettings | undefined,
): Promise<Buffer> {
  const config = {
    // Otherwise openpgp keeps its own copy of the whole file until it has checked it. The check still
    // happens: the stream fails at its end, and `gather` then returns nothing.
    allowUnauthenticatedStream: true,
    allowUnauthenticatedMessages: pgp?.allowNoIntegrityCheck ?? false,
    maxDecompressedMessageSize: maxContentBytes(),
  };
  const verificationKeys = pgp ? await readSigners(pgp) : [];
  const message: Message = await (form === 'binary'
    ? openpgp.readMessage({ binaryMessage: webStream(bytes), config })
    : openpgp.readMessage({ armoredMessage: webStream(asText(bytes)), config }));
  const date = new Date(Date.now() + CLOCK_TOLERANCE_MS);
  // The default format would decode the content as UTF-8, and ruin any other encoding.
  const options = { message, verificationKeys, date, config, format: 'binary' } as const;
  const { data, signatures } = isEncrypted(message)
    ? await openpgp.decrypt({ ...options, decryptionKeys: await keyFor(name, message, pgp) })
    : await openpgp.verify(options);
  const content = await gather(name, data as AsyncIterable<Uint8Array>);
  if (verificationKeys.length > 0) await requireSigner(name, signatures, verificationKeys);
  return content;
}

function isEncrypted({ packets }: Message): boolean {
  const tags = [
    packet.symEncryptedIntegrityProtectedData,
    packet.aeadEncryptedData,
    packet.symmetricallyEncryptedData,
  ];
  return packets.indexOfTag(...tags).length > 0;
}

/** The office's key, if the message is one that it may decrypt. */
async function keyFor(
  name: string,
  message: Message,
  pgp: PgpSettings | undefined,
): Promise<openpgp.PrivateKey> {
  const recipients = message.getEncryptionKeyIDs();
  const sendPublicKey = say`Have the sender encrypt to the public key that \`${opsCommand('feed keygen')}\` prints.`;
  if (recipients.length === 0)
    throw new Problem(`${name} is encrypted with a password, and not to a PGP key.`, {
      next: sendPublicKey,
    });
  if (!pgp)
    throw new Problem(`${name} is encrypted with PGP, and the feed has no PGP key.`, {
      next: "Name the office's private key in feed.pgp.key.",
    });
  const key = await readOfficeKey(pgp);
  // A hidden recipient's ID is all zeros, which `getKeys` matches with any key.
  if (!recipients.some((id) => key.getKeys(id).length > 0))
    throw new Problem(
      `${name} is encrypted to another PGP key (${keyIds(recipients)}) than feed.pgp.key.`,
      {
        next: sendPublicKey,
      },
    );
  if (message.packets.findPacket(packet.symmetricallyEncryptedData) && !pgp.allowNoIntegrityCheck)
    throw new Problem(
      `${name} has no PGP integrity check (MDC), so damage to it could go unnoticed.`,
      {
        next: 'Have the sender turn the check on. If they cannot, set feed.pgp.allowNoIntegrityCheck to true. We then recommend that they sign each file, and that you list their key in feed.pgp.signers.',
      },
    );
  return key;
}

async function requireSigner(
  name: string,
  signatures: Signatures,
  signers: readonly openpgp.Key[],
): Promise<void> {
  if (signatures.length === 0)
    throw new Problem(`${name} is not signed.`, {
      next: 'Have the sender sign each file: with feed.pgp.signers, only signed files are taken.',
    });
  const listed = signatures.filter(({ keyID }) =>
    signers.some((key) => key.getKeys(keyID).length > 0),
  );
  if (listed.length === 0) {
    const ids = keyIds(signatures.map(({ keyID }) => keyID));
    throw new Problem(`${name} is signed by a key (${ids}) that is not in feed.pgp.signers.`, {
      next: 'Ask the sender whether their key has changed. Add the new one only if they confirm it.',
    });
  }
  await Promise.any(listed.map(({ verified }) => verified)).catch(({ errors }: AggregateError) => {
    throw signatureProblem(name, String(errors[0]));
  });
}

function signatureProblem(name: string, reason: string): Problem {
  if (/insecure|too weak/i.test(reason))
    return new Problem(
      `The signature of ${name} uses a method that is too weak, such as SHA-1 or DSA.`,
      {
        next: 'Have the sender sign with SHA-256, and with an RSA key of at least 2,048 bits.',
      },
    );
  if (/expired|revoked|future/i.test(reason))
    return new Problem(
      `${name} is signed by a key that is expired or revoked, or with a wrong date.`,
      {
        next: "Put the sender's current public key in feed.pgp.signers, and have them check their clock.",
      },
    );
  return new Problem(`The signature of ${name} does not match its content.`, {
    next: 'It was damaged or changed after it was signed. Have it sent again.',
  });
}

/** openpgp's own messages may quote decrypted bytes, so they are never shown. */
function pgpProblem(name: string, error: unknown): Problem {
  if (error instanceof Problem) return error;
  if (/Maximum decompressed/i.test(String(error))) return tooLarge(name);
  if (/non-preferred symmetric/.test(String(error)))
    return new Problem(`${name} is encrypted with a cipher that feed.pgp.key does not allow.`, {
      next: 'Have the sender use AES-256.',
    });
  return new Problem(`${name} is a PGP file that is cut off or damaged.`, {
    next: 'Have it sent again, in binary mode if it goes by FTP.',
  });
}

function keyIds(ids: readonly openpgp.KeyID[]): string {
  return ids.map((id) => id.toHex().toUpperCase()).join(', ');
}

/** openpgp would ignore a second message, such as a sender leaves who appends to yesterday's file. */
async function* oneArmoredMessage(
  name: string,
  bytes: AsyncIterable<Buffer>,
): AsyncGenerator<Buffer> {
  const start = '-----BEGIN PGP';
  let messages = 0;
  let tail = '';
  for await (const piece of bytes) {
    const text = tail + piece.toString('latin1');
    messages += text.split(start).length - 1;
    if (messages > 1)
      throw new Problem(`${name} holds more than one PGP message.`, {
        next: 'Have the sender write each export to a file of its own.',
      });
    tail = text.slice(1 - start.length);
    yield piece;
  }
}

async function* asText(bytes: AsyncIterable<Buffer>): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  for await (const piece of bytes) yield decoder.decode(piece, { stream: true });
}

/** openpgp takes web streams, and not Node's. */
function webStream<Piece>(pieces: AsyncIterable<Piece>): ReadableStream<Piece> {
  const iterator = pieces[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const next = await iterator.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
}
