import MailComposer from 'nodemailer/lib/mail-composer';

/**
 * The address as it is sent to the server. nodemailer drops names and comments, converts the domain
 * to or from Punycode and quotes unusual local parts. Calling it keeps our result the same as its
 * own.
 */
export function envelopeAddress(written: string): string {
  return new MailComposer({ to: written }).compile().getEnvelope().to[0] ?? written;
}
