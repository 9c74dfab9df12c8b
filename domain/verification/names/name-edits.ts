import anyAscii from 'any-ascii';
import { widthOf } from '../../layout.ts';
import { submissionLayout } from '../submission-record.ts';
import { isTitleOrSuffix, nameWords, type NameField } from './name-words.ts';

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

const WHEN_EMPTY = { first: 'NFN', middle: '', last: 'NLN' } as const;
const ONE_PLAIN_WORD = /^[A-Za-z]*$/;
const ONE_WORD = /^[A-Za-zÀ-ɏ'-]*$/;

/** Applies SSA's edits to a name that `whyUnreadable` has passed. */
export function editName(field: NameField, stored: string): EditedName {
  const name = stored.trim();
  const plain = ONE_PLAIN_WORD.test(name);
  const upper = name.toUpperCase();
  // Most names are one word, and need not be taken apart.
  const isOneWord = (plain || ONE_WORD.test(name)) && !isTitleOrSuffix(upper);
  const words = isOneWord ? undefined : nameWords(field, name);
  const letters =
    isOneWord && plain ? upper : toAToZ(words?.map(({ text }) => text).join('') ?? name);
  const sent = letters.slice(0, widthOf(submissionLayout.fields[field])) || WHEN_EMPTY[field];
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
  return toAToZ(stored).slice(0, widthOf(submissionLayout.fields[field])) === sent;
}

function toAToZ(text: string): string {
  // Modifier letters, such as the ʻokina, are punctuation to SSA.
  const letters = text.replace(/[^\p{Lu}\p{Ll}\p{Lt}\p{Lo}]/gu, '');
  return (ONE_PLAIN_WORD.test(letters) ? letters : anyAscii(letters))
    .toUpperCase()
    .replace(/[^A-Z]/g, '');
}
