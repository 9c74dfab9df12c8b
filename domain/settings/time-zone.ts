import * as z from 'zod';
import { text } from './values.ts';

// Temporal runs the Schedule by the IANA database, but JavaScript also accepts other names, such as
// CST. This matches the IANA names that have no slash.
const IANA_WITHOUT_REGION = /^(?:UTC|UCT|GMT.*|[EMH]ST|[CEMW]ET|PRC|RO[CK]|[A-Z].{3,}|GB|NZ)$/;

export const timeZone = text.transform((written, context) => {
  const known = canonicalZone(written);
  if (known === undefined || /^(?:[+-]|SystemV)/i.test(written)) {
    context.addIssue('must be an IANA time zone, such as America/Chicago');
    return z.NEVER;
  }
  if (known.toLowerCase() === written.toLowerCase()) return known;
  if (!written.includes('/') && !IANA_WITHOUT_REGION.test(written)) {
    context.addIssue(`is an abbreviation, not an IANA time zone; did you mean ${known}?`);
    return z.NEVER;
  }
  // Keep an alias such as US/Central as written. If its letter case looks wrong, Temporal would not
  // find it, so use the canonical name instead.
  return /^[a-z]|\/[a-z]|\/[A-Z]{4}/.test(written) ? known : written;
});

function canonicalZone(name: string): string | undefined {
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone: name }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}
