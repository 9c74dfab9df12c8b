/** How many of a file's first bytes `pgpForm` looks at. */
export const PGP_HEAD_BYTES = 1024;

const ARMOR = /^(?:\xef\xbb\xbf)?[ \t]*-----BEGIN PGP ([A-Z ]+)/m;

/** The packets that can start a message, by tag, with the values that their first byte can have (RFC 9580). */
const FIRST_PACKETS: Readonly<Record<number, readonly number[]>> = {
  1: [2, 3, 6], // a session key that is encrypted to a public key
  2: [3, 4, 5, 6], // a signature
  3: [4, 5, 6], // a session key that is encrypted with a password
  4: [3, 6], // the announcement of a signature
  8: [1, 2, 3], // compressed data
};
const MARKER_TAG = 10;

/** `other armor` is a key, a detached signature or clear-signed text. Undefined if it is not PGP. */
export function pgpForm(head: Buffer): 'binary' | 'armored' | 'other armor' | undefined {
  if (startsWithPacket(head)) return 'binary';
  const label = ARMOR.exec(head.toString('latin1', 0, PGP_HEAD_BYTES))?.[1];
  if (label === undefined) return undefined;
  return label === 'MESSAGE' ? 'armored' : 'other armor';
}

/**
 * A packet's first byte can also be an accented letter. So this checks the first byte of its body
 * too, which is a control character that no text has there.
 */
function startsWithPacket(head: Buffer): boolean {
  const [first = 0, second = 0] = head;
  if (first < 0x80) return false;
  const isNewFormat = first >= 0xc0;
  const tag = isNewFormat ? first & 0x3f : (first >> 2) & 0x0f;
  const lengthBytes = isNewFormat ? newLengthBytes(second) : ([1, 2, 4][first & 3] ?? 0);
  const body = head.subarray(1 + lengthBytes);
  if (tag === MARKER_TAG) return body.toString('latin1', 0, 3) === 'PGP';
  return FIRST_PACKETS[tag]?.includes(body[0] ?? 0) ?? false;
}

function newLengthBytes(first: number): number {
  if (first === 255) return 5;
  return first >= 192 && first < 224 ? 2 : 1;
}
