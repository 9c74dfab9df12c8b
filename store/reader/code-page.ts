// A one-byte file does not say which code page it is in. These patterns are what the letters of
// other code pages look like when they are read as Windows-1252.

/** A symbol within a word, a capital accent after small letters, or four accents in a row. */
const NEVER_WESTERN =
  /\ufffd|[a-z][‚ƒ„†‡ˆ‰‹•˜›¡-¦¨¬¯±³¶¸¹¼-¿×÷]|[‚ƒ†‡ˆ‰˜¢-¥³¹][a-z]|[a-z]{2}[À-ÖØ-ÞŠŽŒŸ](?![a-z]{2})|[À-ÿ]{4}/;

interface Doubt {
  readonly signs: RegExp;
  /**
   * Text that the other code pages would not produce. One match anywhere in the file settles the
   * doubt.
   */
  readonly unless: RegExp;
}

const anyOf = (flags: string, ...patterns: RegExp[]): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join('|'), flags);

const MAC_OR_DOS: Doubt = {
  signs: anyOf(
    '',
    // Mu–oz, L—pez, MU¥OZ, Zo‘, ƒmile
    /[A-Za-z][€‚ƒ„…†‡ˆ‰‹•˜™›¡-¬¯-³µ-¿×÷–—‘“”][A-Za-z]/,
    /[A-Za-z][€‚ƒ„†‡ˆ‰‹˜›‘¡-¥§](?![A-Za-z])|[a-z][–—](?![A-Za-z ])|[€ƒ„…†™µ¯£¦©®][A-Za-z]/,
    // Mar’a and Gonz lez, but not O’Brien, D’angelo or Mary’s
    /(?<!\bO)’(?!s\b)(?<!\b[DdLl]’(?=[a-z]{4}))[a-z]|[aeu]’s\b|[A-Za-z]\u00a0[a-z]/,
    // PŽrez, MŸller, OÕBrien
    /[A-Za-z][À-ÖØ-ÞŠŽŒŸ][a-z]|[a-z][À-ÖØ-ÞŠŽŒŸ]|Õ(?!E)|[A-Z]Ö[AG]/,
    // Bjšrn, Raœl, çngel, GARCêA, Strauá
    /[B-DF-HJ-NP-TV-Zb-df-hj-np-tv-z]š[b-df-hj-np-tv-zB-DF-HJ-NP-TV-Z]|œ(?![iu])/,
    /(?<![A-Za-zÀ-ÿ])[çêîòà][b-df-hj-np-tv-z]|[A-Z][êîòà][A-Z]|ç[B-DF-HJ-NP-TV-Z]|(?:au|ei)á(?![a-z])/,
  ),
  unless: /[a-z][éíóúñüöäèëç]|[A-Z][éíóúñüöäá][a-z]|[A-Z][ÉÁÑ][A-Z]|\b[OD]’[A-Z]/,
};

/** Central European, Baltic and Turkish letters, where Western spelling has no such letter. */
const OTHER_WINDOWS: Doubt = {
  signs: anyOf(
    'i',
    // Kovaèiè, Petroviæ, Dvoøák, Nìmec, Vaòková, Wiœniewski
    /è[aeiouyáéí]|[aiá]è(?![a-jl-z])|[aeiou]æ|æ(?![b-df-hj-np-tv-zðþ])/,
    /[aeiouáíé]ø|ø[aáíé]|ì[a-z]|[aeouá]ò|ò[aoá]|œ(?![iu])|[a-z][£¥¯ºª][a-z]|£[a-z]/,
    // Yýlmaz, Erdoðan, Þahin, but not Guðrún or Þóra
    /ý[a-z]|(?<!r|gu)ð|þ(?![óö])/,
    // A short word of Cyrillic, Greek, Hebrew or Arabic
    /(?<![a-zà-ÿ])[à-ÿ]{2,}(?![a-zà-ÿ])/,
  ),
  unless: /ñ[aeiou]|ão/i,
};

/**
 * Judges from the whole file whether it is Windows-1252, since one name may settle the doubt that
 * another raises.
 */
export class WesternEvidence {
  #disprovedIn: number | undefined;
  readonly #raisedIn = new Map<Doubt, number>();
  readonly #settled = new Set<Doubt>();

  see(line: string, row: number): void {
    if (this.#disprovedIn || !/\P{ASCII}/u.test(line)) return;
    if (NEVER_WESTERN.test(line)) this.#disprovedIn = row;
    for (const doubt of [MAC_OR_DOS, OTHER_WINDOWS]) {
      if (this.#settled.has(doubt)) continue;
      if (doubt.unless.test(line)) this.#settled.add(doubt);
      else if (!this.#raisedIn.has(doubt) && doubt.signs.test(line)) this.#raisedIn.set(doubt, row);
    }
  }

  /** A row that Windows-1252 may misread, if there is one. */
  get doubtfulRow(): number | undefined {
    return (
      this.#disprovedIn ?? [...this.#raisedIn].find(([doubt]) => !this.#settled.has(doubt))?.[1]
    );
  }
}
