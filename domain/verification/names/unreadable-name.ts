// Names of only these Latin letters need no closer look. The gaps in the ranges are Œ, Š, Ÿ and Ž,
// which broken encoding also produces.
const PLAIN = /^[A-Za-z '.,À-őŔ-şŢ-ŷŹ-żḀ-ỿ-]*$/;
const NON_LATIN_LETTER = /(?![\p{Script=Latin}\p{Lm}])\p{L}/u;

// What the bytes after the first of a UTF-8 letter look like when read as Windows-1252.
const STRAY_SYMBOL = '€‚ƒ„…†‡ˆ‰‹•˜™›¡-ª¬¯-³µ¶¸-º¼-¿';
const STRAY_BUT_PLAUSIBLE = '\u00a0\u00adŠŒŽšœžŸ‘’“”–—«»´·®';
const BROKEN_ENCODING = new RegExp(
  [
    '[\\ufffd?\\u0080-\\u009f]',
    `[Â-ô][${STRAY_SYMBOL}]`,
    `[ÂÃÄÅÐÑ][${STRAY_BUT_PLAUSIBLE}]`,
    `[à-ï][${STRAY_BUT_PLAUSIBLE}][${STRAY_SYMBOL}]`,
    'á»',
    '&#?\\w+;',
    '\\\\u[0-9a-fA-F]{4}',
  ].join('|'),
);

/** Why a name cannot be spelled for SSA without guessing, if it cannot. */
export function whyUnreadable(stored: string): string | undefined {
  if (PLAIN.test(stored)) return undefined;
  const name = stored.normalize('NFC');
  if (BROKEN_ENCODING.test(name)) return 'shows signs of broken encoding';
  if (NON_LATIN_LETTER.test(name)) return 'has letters of a non-Latin script';
  return undefined;
}
