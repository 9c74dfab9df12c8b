import { bech32 } from '@scure/base';
import * as z from 'zod';
import { retention } from './duration.ts';
import { text } from './values.ts';

/** The bytes in each kind of public key that the age library encrypts to. */
const KEY_BYTES: Readonly<Record<string, number>> = {
  age: 32,
  age1pq: 1216,
  age1tag: 33,
  age1tagpq: 1249,
};

/** A key has a checksum, so a typo shows now rather than when an approved run is archived. */
function isAgeRecipient(key: string): boolean {
  const decoded = bech32.decodeUnsafe(key, false);
  if (!decoded || key !== key.toLowerCase()) return false;
  const bytes = bech32.fromWordsUnsafe(decoded.words);
  return Boolean(bytes && bytes.length === KEY_BYTES[decoded.prefix]);
}

/**
 * Any one recipient's key opens an age file, and the data key is always among them. It is an X25519
 * key, so a post-quantum recipient beside it gives none of the protection that it was chosen for.
 */
export function postQuantumWarning(extraRecipients: readonly string[]): string | undefined {
  if (!extraRecipients.some((key) => /^age1(?:tag)?pq1/.test(key))) return undefined;
  return [
    'Warning: archive.extraRecipients has a post-quantum key, but the archive is not post-quantum secure.',
    'That key opens the files, but so does the data key, which a quantum computer could break.',
    'If you need that protection, encrypt copies of the archive again, to the post-quantum key alone.',
  ].join('\n');
}

export const archive = z
  .strictObject({
    folder: text.default('archive'),
    extraRecipients: z
      .array(z.string().refine(isAgeRecipient, 'is not an age public key, or is mistyped'))
      .default([]),
    keepFor: retention.prefault('7y'),
  })
  .prefault({});
