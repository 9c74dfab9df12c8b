import { Problem } from '../../domain/problem.ts';
import { addressesFor } from '../../domain/settings/audiences.ts';
import type { Audience, Settings } from '../../domain/settings/settings.ts';
import { plural } from '../../domain/words.ts';
import type { Connection } from './connection.ts';
import { envelopeAddress } from './envelope-address.ts';
import { recipientsProblem, refusalOf, senderProblem, type Refusal } from './errors.ts';
import { withSession } from './session.ts';

/** The SMTP status with which a server says that it is about to hang up. */
const CLOSING = '421';

/** Goes through all the steps of sending to every address, short of the message itself. */
export async function checkMail(settings: Pick<Settings, 'mail' | 'people'>): Promise<string> {
  const { mail } = settings;
  const unaddressed = (['approvers', 'staff', 'ops'] as const).filter(
    (audience) => addressesFor(settings, audience).length === 0,
  );
  if (unaddressed.length > 0)
    throw new Problem(`No address is set for mail.to.${unaddressed.join(', mail.to.')}.`, {
      next: 'Add one in the settings.',
    });
  const recipients = [
    ...new Set(
      (Object.keys(mail.to) as Audience[]).flatMap((audience) => addressesFor(settings, audience)),
    ),
  ];
  return checkEnvelope(mail, recipients);
}

/** Logs in, and offers the sender and these recipients. It sends no message. */
export function checkEnvelope(
  mail: Settings['mail'],
  recipients: readonly string[],
): Promise<string> {
  const sender = envelopeAddress(mail.from);
  const others = recipients.length > 0 ? ` and ${plural(recipients.length, 'recipient')}` : '';
  return withSession(mail, async (connection, login) => {
    const refusals = await offerEnvelope(connection, sender, recipients);
    // The check has its result, so an error while disconnecting does not matter.
    await connection.command('QUIT').catch(() => undefined);
    if (refusals.length > 0) throw recipientsProblem(refusals);
    return (
      `the mail server at ${connection.address} accepts the connection, ${login}\n` +
      `It accepts the sender ${sender}${others}. No message was sent.`
    );
  });
}

async function offerEnvelope(
  connection: Connection,
  sender: string,
  recipients: readonly string[],
): Promise<Refusal[]> {
  const international =
    connection.offers('SMTPUTF8') &&
    [sender, ...recipients.map(envelopeAddress)].some((address) => /\P{ASCII}/u.test(address));
  const answer = await connection.command(
    `MAIL FROM:<${sender}>${international ? ' SMTPUTF8' : ''}`,
  );
  if (!answer.startsWith('2')) throw senderProblem(connection, sender, answer);

  const refusals: Refusal[] = [];
  for (const recipient of recipients) {
    const reply = await connection.command(`RCPT TO:<${envelopeAddress(recipient)}>`);
    if (!reply.startsWith('2')) refusals.push(refusalOf(connection, recipient, reply));
    if (reply.startsWith(CLOSING)) break;
  }
  return refusals;
}
