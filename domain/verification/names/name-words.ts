import {
  isDegree,
  isDegreeAfterComma,
  isPlainCredential,
  PLAIN_CREDENTIALS,
  withoutBoard,
} from './credentials.ts';

export type NameField = 'first' | 'middle' | 'last';

const words = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const NEVER_A_NAME = words(
  'DR MR MRS MS MISS MX PROF PROFESSOR REV REVEREND CAPT SGT LT ' +
    'JR JNR SR SNR II III IV VII VIII 1ST 2ND 3RD 4TH 5TH 6TH 7TH 8TH 9TH 2D 3D ' +
    'PHD ESQ DDS DMD DVM CPA RN LPN PSYD PHARMD',
);
const TITLE_WITH_PERIOD = words('HON FR COL GEN MAJ ADM CMDR SIR');
const SUFFIX_AFTER_COMMA = words('I V VI IX X JUNIOR SENIOR ESQUIRE RET');
const NAME_WHEN_ALONE = {
  first: words('JR SR LT RN IV REV'),
  middle: words(''),
  last: words('II IV MISS REV'),
};
const NO_MIDDLE_NAME = /^(?:n\.?m\.?[ni]\.?|n\/a)$/i;

// It leaves out ß, ı and ſ, whose capitals are in A-Z and so could spell a listed word.
const ONLY_LETTERS = /^[A-Za-zÀ-Þà-İĲ-žƀ-ɏḀ-ỿ '-]*$/;
const HAS_LISTED_WORD = new RegExp(
  `(?:^| )(?:${[...NEVER_A_NAME, ...PLAIN_CREDENTIALS, 'NMN', 'NMI'].join('|')})(?![a-z])`,
  'i',
);
const ONLY_LETTERS_AND_MARKS = /^[A-Za-zÀ-ɏḀ-ỿ '.,-]*$/;
const TEXT_AFTER_PERIOD = /\../s;
const SPACE_AFTER_PERIOD = /,.*\.\s/s;
const WORD_OR_COMMA = /[^\s,]+|,/g;
const COLOR_CODE = /\p{Cc}\[[\d;]*[A-Za-z]/gu;
const NICKNAME = /<[^<>]*>|\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\}|["“„][^"“”]*["“”]|«[^«»]*»/g;
const TITLE_WITHOUT_SPACE = /(?<![\p{L}.])(dr|mrs?|ms|prof|rev|jr|sr)\.(?=[\p{L}])/giu;
const SPACED_DEGREE = /(?<!\p{L})(ph|ed|psy)\.\s+d(?!\p{L})/giu;
const SPACED_LETTERS = /(?<=^|[\s.])(\p{L}\.)\s+(?=\p{L}(?:\.|$))/gu;
const INITIALS = /^(?:\p{L}\.)+\p{L}\.?$/u;

export interface Word {
  readonly text: string;
  readonly afterComma: boolean;
}

/** False for most names, of which `nameWords` would keep every word. */
export function needsCloserLook(name: string): boolean {
  return !ONLY_LETTERS.test(name) || HAS_LISTED_WORD.test(name);
}

/** The words of a name, without nicknames, titles and suffixes. */
export function nameWords(field: NameField, name: string): Word[] {
  if (field === 'middle' && NO_MIDDLE_NAME.test(name)) return [];
  const all = split(name);
  const kept = all.filter((word, index) => isPartOfName(field, word, index, all.length));
  if (kept.length > 0) return kept;
  const [lone, ...others] = all.filter(({ afterComma }) => !afterComma);
  return lone && others.length === 0 && NAME_WHEN_ALONE[field].has(lone.text.toUpperCase())
    ? [lone]
    : [];
}

function split(name: string): Word[] {
  const found: Word[] = [];
  let afterComma = false;
  for (const text of joinedLetters(tidied(name)).match(WORD_OR_COMMA) ?? []) {
    if (text === ',') afterComma = true;
    else found.push({ text, afterComma });
  }
  return found;
}

/** After a comma, "M. D." is one word. */
function joinedLetters(name: string): string {
  if (!SPACE_AFTER_PERIOD.test(name)) return name;
  return name
    .split(',')
    .map((clause, index) => (index > 0 ? clause.replace(SPACED_LETTERS, '$1') : clause))
    .join(',');
}

/** Removes asides, and corrects the spaces around periods. Most names have neither. */
function tidied(name: string): string {
  const bare = ONLY_LETTERS_AND_MARKS.test(name)
    ? name
    : name.normalize('NFC').replace(COLOR_CODE, '').replace(NICKNAME, ' ');
  return TEXT_AFTER_PERIOD.test(bare)
    ? bare.replace(TITLE_WITHOUT_SPACE, '$1. ').replace(SPACED_DEGREE, '$1.D')
    : bare;
}

function isPartOfName(field: NameField, word: Word, index: number, count: number): boolean {
  const hasPeriod = word.text.includes('.');
  const key = (hasPeriod ? word.text.replace(/\./g, '') : word.text).toUpperCase();
  if (word.afterComma) {
    return (
      !SUFFIX_AFTER_COMMA.has(key) &&
      !NEVER_A_NAME.has(withoutBoard(key)) &&
      !isDegreeAfterComma(withoutBoard(key)) &&
      !isPlainCredential(key) &&
      !(TITLE_WITH_PERIOD.has(key) && word.text.endsWith('.'))
    );
  }
  if (index > 0 && isPlainCredential(key)) return false;
  if (!hasPeriod) return !NEVER_A_NAME.has(key);
  if (INITIALS.test(word.text)) {
    // J.R. and M.D. are initials when they open a name; after it, periods mark a degree or suffix.
    if (index === 0) return key.length === 2 || !NEVER_A_NAME.has(key);
    return !isDegree(key) && !(NEVER_A_NAME.has(key) && (field === 'last' || key.length > 2));
  }
  if (NEVER_A_NAME.has(key)) return false;
  if (index === 0) return !(TITLE_WITH_PERIOD.has(key) && count > 1);
  // Md. and Ma. abbreviate given names (Mohammad, Maria), so only after a surname are they degrees.
  return !(isDegree(key) && (field === 'last' || key.length > 2));
}
