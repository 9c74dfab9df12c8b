import { randomBytes } from 'node:crypto';
import type { Email } from '../documents/email.ts';
import { asMail } from '../documents/render/as-mail.ts';
import { addressesFor } from '../domain/settings/audiences.ts';
import type { Settings } from '../domain/settings/settings.ts';
import { recipientsProblem } from '../store/mail/errors.ts';
import { transmit } from '../store/mail/transmit.ts';

/**
 * Sends an email directly rather than from a workflow, for a command that runs while the workers
 * are stopped.
 */
export async function emailNow(settings: Settings, email: Email): Promise<void> {
  const { mail, employer } = settings;
  const refusals = await transmit(mail, {
    from: mail.from,
    to: email.to.flatMap((audience) => addressesFor(settings, audience)),
    subject: email.subject,
    ...asMail(email, employer.name),
    messageId: `<${randomBytes(20).toString('hex')}@ssnv.invalid>`,
  });
  if (refusals.length > 0) throw recipientsProblem(refusals);
}
