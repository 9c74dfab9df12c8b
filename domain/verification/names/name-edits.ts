import anyAscii from 'any-ascii';
import { widthOf } from '../../layout.ts';
import { submissionLayout } from '../submission-record.ts';
import { nameWords, needsCloserLook, type NameField } from './name-words.ts';

export interface EditedName {
  readonly sent: string;
  /** More than letter case and padding was altered. */
  readonly edited: boolean;
  /** The edits left nothing of the name, so NFN (no first name) or NLN (no last name) is sent. */
  readonly absent: boolean;
  /**
   * Text after a comma was kept as part of the name, because it is not a known suffix or
   * credential.
   */
  readonly joinedAfterComma: boolean;
}

const { first, middle, last } = submissionLayout.fields;
const WIDTHS = { first: widthOf(first), middle: widthOf(middle), last: widthOf(last) };
const WHEN_EMPTY = { first: 'NFN', middle: '', last: 'NLN' } as const;
const ONE_PLAIN_WORD = /^[A-Za-z]*$/;

// A few thousand given names cover most of a workforce. Surnames vary too much to be worth keeping.
const MOST_REMEMBERED = 20_000;
const REMEMBERED = { first: new Map<string, EditedName>(), middle: new Map<string, EditedName>() };

/** Applies SSA's edits to a name that `whyUnreadable` has passed. */
export function editName(field: NameField, stored: string): EditedName {
  if (field === 'last') return applyEdits(field, stored);
  const known = REMEMBERED[field];
  let name = known.get(stored);
  if (!name) {
    if (known.size === MOST_REMEMBERED) known.clear();
    name = applyEdits(field, stored);
    known.set(stored, name);
  }
  return name;
}

function applyEdits(field: NameField, stored: string): EditedName {
  const name = stored.trim();
  const plain = ONE_PLAIN_WORD.test(name);
  const upper = plain ? name.toUpperCase() : undefined;
  const isWhole = !needsCloserLook(name);
  const words = isWhole ? undefined : nameWords(field, name);
  const kept = words?.reduce((joined, { text }) => joined + text, '') ?? name;
  const letters = isWhole && upper !== undefined ? upper : toAToZ(kept, WIDTHS[field]);
  const sent = letters.slice(0, WIDTHS[field]) || WHEN_EMPTY[field];
  return {
    sent,
    edited: !plain || sent !== upper,
    absent: letters === '' && sent !== '',
    joinedAfterComma:
      words?.some(({ text, afterComma }) => afterComma && /\p{L}/u.test(text)) ?? false,
  };
}

/**
 * True if the edits only removed punctuation and accents, or cut the name to fit. False if they
 * dropped or added a word.
 */
export function isRoutineEdit(field: NameField, stored: string, sent: string): boolean {
  return toAToZ(stored, WIDTHS[field]).slice(0, WIDTHS[field]) === sent;
}

/** The spelling of each character up to the end of the Latin letters, worked out on first use. */
const COMMON_SPELLINGS: (string | undefined)[] = Array.from({ length: 0x1f00 });

/** Stops once it has `enough` letters, so the result may still need to be cut. */
function toAToZ(text: string, enough: number): string {
  let letters = '';
  for (let at = 0; at < text.length && letters.length < enough; at++) {
    const code = text.codePointAt(at) ?? 0;
    letters +=
      code < COMMON_SPELLINGS.length ? (COMMON_SPELLINGS[code] ??= spell(code)) : spell(code);
  }
  return letters;
}

function spell(code: number): string {
  const character = String.fromCodePoint(code);
  // Modifier letters, such as the ʻokina, are punctuation to SSA.
  if (!/[\p{Lu}\p{Ll}\p{Lt}\p{Lo}]/u.test(character)) return '';
  return anyAscii(character)
    .toUpperCase()
    .replace(/[^A-Z]/g, '');
}
