// Cleans what a mail or token server says, because it ends up in errors, logs, Temporal's history
// and emails.
import { inert } from '../../domain/words.ts';
import { errorCode } from '../../domain/problem.ts';
import { maskNumbers } from '../../domain/secrecy.ts';

const LONGEST_READ = 4000;
const LONGEST_SHOWN = 500;
/** A server may echo a secret truncated or wrapped, so any piece of it this long is hidden too. */
const TELLING_PIECE = 8;
/** Error numbers that sit inside a sentence: Microsoft Entra's, and qmail's enhanced status. */
const ERROR_NUMBER = /(\bAADSTS\d{5,7}\b|\(#[45]\.\d\.\d{1,3}\))/;
/** The status and enhanced status that open each line of an SMTP reply. */
const STATUS = /^([2-5]\d\d)(?:[ -]([245]\.\d{1,3}\.\d{1,3}))?(?:[ -]|$)/;

/** One line without control characters, the secrets, or any number that could be part of an SSN. */
export function quoteText(text: string, secrets: readonly string[]): string {
  const shown = inert(withoutSecrets(text.slice(0, LONGEST_READ), secrets).normalize('NFKC'))
    .split(ERROR_NUMBER)
    .map((part, index) => (index % 2 === 1 ? part : maskNumbers(part)))
    .join('')
    .trim();
  return shown.length > LONGEST_SHOWN ? `${shown.slice(0, LONGEST_SHOWN)}...` : shown;
}

/**
 * Like `quoteText`, for an SMTP reply. Its status codes are kept, and shown once instead of on each
 * line.
 */
export function quoteReply(reply: string, secrets: readonly string[]): string {
  const [, status, enhanced] = STATUS.exec(reply) ?? [];
  const words = reply.split('\n').map((line) => line.replace(STATUS, '').trim());
  return [status, enhanced, quoteText(words.join(' '), secrets)].filter(Boolean).join(' ');
}

/** Why a connection failed: the system's code for it, or else the library's words. */
export function quoteFailure(error: unknown, secrets: readonly string[]): string {
  const message =
    (error instanceof Error && error.message) || errorCode(error) || 'no reason given';
  return /\bE[A-Z]{2}[A-Z_]{2,}\b/.exec(message)?.[0] ?? quoteText(message, secrets);
}

function withoutSecrets(text: string, secrets: readonly string[]): string {
  const hidden = new Uint8Array(text.length);
  for (const secret of secrets) {
    const length = Math.min(secret.length, TELLING_PIECE);
    for (let start = 0; start + length <= text.length; start++) {
      if (secret.includes(text.slice(start, start + length))) hidden.fill(1, start, start + length);
    }
  }
  return text.replace(/./gs, (character, at: number) =>
    hidden[at] ? (hidden[at - 1] ? '' : '[hidden]') : character,
  );
}
