import { capitalized } from '../domain/words.ts';

/** The events whose code, with spaces for its dashes, would not be understood. */
const IN_WORDS: Readonly<Record<string, string>> = {
  selected: 'Prepared',
  'approval-accepted': 'Approved',
  'rejection-accepted': 'Rejection signed',
  'run-alert': 'Alert',
  written: 'File made',
  'history-moved': 'Made final',
  submitted: 'Uploaded to SSA',
  'removed-from-outbox': "Server's copy deleted",
  'resend-requested': 'Gave up on the results',
  'cases-reminded': 'Reminder of cases sent',
  'passkey-enrolled': 'Passkey made',
  'sign-in-refused': 'Sign-in refused',
  'ssn-looked-up': 'SSN looked up',
  'w2-checked': 'W-2 file checked',
};

/** The events whose detail is plain words. Any other may hold a hash, a server path or a code. */
const PLAIN_DETAIL = new Set([
  'applied',
  'cancel-requested',
  'case-closed',
  'case-reopened',
  'cases-reminded',
  'downloaded',
  'emailed',
  'email-refused',
  'employee-removed',
  'employees-imported',
  'feed-accepted',
  'feed-skipped',
  'history-moved',
  'import-undone',
  'letter-printed',
  'person-invited',
  'rejection-accepted',
  'resend-requested',
  'run-alert',
  'schedule-removed',
  'schedule-set',
  'signed-in',
  'signed-out',
  'ssn-looked-up',
  'submitted',
  'transactions-applied',
]);

export function eventInWords(event: string): string {
  return IN_WORDS[event] ?? capitalized(event.replaceAll('-', ' '));
}

export function hasPlainDetail(event: string): boolean {
  return PLAIN_DETAIL.has(event);
}
