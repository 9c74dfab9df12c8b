// No name has more bytes than this on one side of an accent.
const REACH = 40;

/** Whether every word of `query` is somewhere in `text`, whatever the case and accents. */
export function mentions(text: string, query: string): boolean {
  return mentioning(query)(text);
}

export function mentioning(query: string): (text: string) => boolean {
  const words = wordsOf(query);
  return (text) => {
    const searched = plain(text);
    return words.every((word) => searched.includes(word));
  };
}

/** Like `mentioning`, but for a large block of UTF-8 in which few letters have accents. */
export function blockMentioning(query: string): (bytes: Buffer) => boolean {
  const words = wordsOf(query);
  return (bytes) => {
    if (words.length === 0) return true;
    const text = bytes.toString('latin1');
    const accented = plain(
      Buffer.from(
        [...text.matchAll(/[\x80-\xff]+/g)]
          .map(({ index }) => text.slice(Math.max(0, index - REACH), index + REACH))
          .join('\t'),
        'latin1',
      ).toString(),
    );
    const lower = text.toLowerCase();
    return words.every((word) => lower.includes(word) || accented.includes(word));
  };
}

function wordsOf(query: string): string[] {
  return plain(query)
    .split(/[\s,]+/)
    .filter(Boolean);
}

function plain(text: string): string {
  return (
    /^[ -~]*$/.test(text) ? text : text.normalize('NFD').replace(/\p{M}/gu, '')
  ).toLowerCase();
}
