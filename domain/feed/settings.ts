import * as z from 'zod';
import { duration } from '../settings/duration.ts';
import { text, url } from '../settings/values.ts';

const pgp = z.strictObject({
  /** The path of the office's private key. */
  key: text,
  passphrase: z.string().optional(),
  /** Paths of public keys. If there are any, one of them must have signed each file. */
  signers: z.array(text).default([]),
  allowNoIntegrityCheck: z.boolean().default(false),
});

export const feed = z
  .strictObject({
    folder: text.optional(),
    url: url(/^sftp:$/, 'sftp://user@host:22/path').optional(),
    hostKey: z
      .string()
      .regex(/^SHA256:[A-Za-z\d+/]{43}=?$/, "must be the server's fingerprint, as SHA256:...")
      .optional(),
    /** The path of the SSH key. */
    privateKey: text.optional(),
    /** The names to take. `*` stands for any text, and `?` for one character. */
    match: text.default('*'),
    every: duration
      .prefault('1h')
      .refine(
        (every) => every >= 1000 && every % 1000 === 0,
        'must be a whole number of seconds, and at least 1s',
      ),
    settleFor: z.union([z.literal(['0s', 0]).transform(() => 0), duration]).prefault('1min'),
    /** Whether each file has every employee, or only those who changed. */
    holds: z.enum(['full', 'changes']).default('full'),
    deleteAfterImport: z.boolean().default(false),
    pgp: pgp.optional(),
  })
  .refine(
    ({ folder, url: address }) => (folder === undefined) !== (address === undefined),
    'needs either folder or url, but not both',
  )
  .refine(({ url: address, hostKey }) => address === undefined || hostKey !== undefined, {
    path: ['hostKey'],
    message: 'is required with feed.url, so that no other server can pose as that one',
  })
  .optional();

export type FeedSettings = NonNullable<z.output<typeof feed>>;
export type PgpSettings = z.output<typeof pgp>;

/** The folder or the URL, without a password. */
export function placeName({ folder = '', url: address }: FeedSettings): string {
  if (address === undefined) return folder;
  const { username, host, pathname } = new URL(address);
  return `sftp://${username}@${host}${pathname}`;
}

export function hasEveryone({ holds }: FeedSettings): boolean {
  return { full: true, changes: false }[holds];
}
