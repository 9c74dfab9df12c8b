import type { LetterWording } from './wording.ts';

const CHECK = 'Please check your name and Social Security number';
const ASK_SSA = 'a local SSA office (ssa.gov/locator, or 1-800-772-1213)';
const WILL_ASK = `The details above match my card. I will contact ${ASK_SSA}.`;
const WILL_APPLY = `I do not have a Social Security number yet. I have applied, or will apply at ${ASK_SSA}, and will tell you when I have it.`;
const VERIFY =
  'Please verify that your Social Security number is correct, and that your name is as on your Social Security card.';
const ONLY_YOU =
  'SSA could not confirm the details that we have for you, and it gives the reason only to you.';

export const ENGLISH: LetterWording = {
  causes: {
    'name-mismatch': [
      CHECK,
      "The name that we have for you does not match SSA's record for your number. The cause is often a typing error, or a change of name that SSA has not heard about.",
      VERIFY,
      WILL_ASK,
    ],
    'birth-date-mismatch': [
      'Please check your date of birth',
      "Your name and number match, but the date of birth that we have differs from SSA's. Either record may have the mistake.",
      'Please check your date of birth below, and verify that your Social Security number is correct.',
      `The details above are right. I will contact ${ASK_SSA}.`,
    ],
    'ssn-not-issued': [
      CHECK,
      'SSA has no record of the number that we have for you. One mistyped digit is enough to cause this.',
      VERIFY,
      WILL_ASK,
    ],
    'not-verified': [CHECK, ONLY_YOU, VERIFY, WILL_ASK],
    unknown: [CHECK, 'SSA did not confirm the details that we have for you.', VERIFY, WILL_ASK],
    deceased: [
      'Please contact Social Security about your record',
      "We are sorry to tell you that SSA's record for your name and number is marked as that of a person who has died. SSA sometimes does this by mistake. It can affect your benefits, bank accounts and credit, and only you can have it corrected.",
      VERIFY,
      `The details above match my card. I will go in person, soon, to ${ASK_SSA}.`,
    ],
    'ssn-missing': [
      'We need your Social Security number',
      'We have no Social Security number for you. The law requires us to ask for it, and to put it on your Form W-2.',
      'Please write your Social Security number below, and check that your name is as on your Social Security card.',
      WILL_APPLY,
    ],
    'ssn-impossible': [
      'Please check your Social Security number',
      'The number that we have for you cannot be a Social Security number. It may have been mistyped, or be another kind of number.',
      VERIFY,
      WILL_APPLY,
    ],
    'name-unreadable': [
      'Please tell us how your name is spelled',
      'We need your name exactly as it is spelled on your Social Security card, in the letters A to Z.',
      'Please write your name below as it is on your Social Security card, and verify that your Social Security number is correct.',
      `I do not have my card. I will ask for the spelling at ${ASK_SSA}.`,
    ],
  },
  greeting: (name) => `Dear ${name},`,
  purpose:
    'We check our records with the Social Security Administration (SSA), so that your earnings count toward your benefits.',
  howToReply: (contact, replyBy) =>
    `Then fill in this page and return it to ${contact} by ${replyBy}. Please do not send it by email.`,
  reassurance:
    'You are not in trouble. This letter says nothing about your immigration status or your right to work, and we will take no action against you because of it.',
  head: ['Our record', 'Your correction, if any'],
  fields: {
    first: 'First name',
    middle: 'Middle name',
    last: 'Last name',
    ssn: 'Social Security number',
    birthDate: 'Date of birth',
  },
  none: 'None',
  corrected: 'I have written the right details above.',
  signature: ['Your signature', 'Date'],
  closing: (employer) => `Thank you,\n${employer}`,
};
