// The kinds of value that several sections of the settings take.
import * as z from 'zod';

export const text = z.string().trim().min(1);

export const emailAddress = z
  .string()
  .regex(/^[^\s@<>,;"]+@[^\s@<>,;"]+$/, 'must be an email address');

const EIN_FORM = 'must be nine digits, with a dash after the second';

/**
 * Parses an EIN into nine digits. It accepts a number too, because YAML reads digits without a dash
 * or quotes as one.
 */
export const ein = z
  .union([z.string(), z.number()], EIN_FORM)
  .transform((value) => String(value).trim())
  .refine((value) => /^\d{2}-?\d{7}$/.test(value), EIN_FORM)
  .transform((value) => value.replace('-', ''));

export function url(protocol: RegExp, example: string): z.ZodType<string> {
  const message = `must be a URL such as ${example}, with special characters percent-encoded`;
  return z.string(message).refine((value) => {
    try {
      const parsed = new URL(value);
      decodeURIComponent(parsed.username + parsed.password + parsed.pathname);
      return protocol.test(parsed.protocol) && parsed.hostname !== '';
    } catch {
      return false;
    }
  }, message);
}

/** Paths of PEM files. */
export const tlsFiles = { ca: text.optional(), cert: text.optional(), key: text.optional() };

/**
 * Lets a section be written as a boolean: `true` means an empty section, and `false` means that it
 * is absent.
 */
export function switchable<Section extends z.ZodType>(
  section: Section,
): z.ZodType<z.output<Section> | undefined> {
  return z.preprocess(
    (value) => (value === true ? {} : value === false ? undefined : value),
    section.optional(),
  );
}

/** `tls: true` turns TLS on and trusts the system's certificate authorities. */
export const tls = switchable(z.strictObject(tlsFiles));

export type TlsSettings = z.output<z.ZodObject<typeof tlsFiles>>;
