import MailComposer from 'nodemailer/lib/mail-composer';
import type SMTPConnection from 'nodemailer/lib/smtp-connection';
import type { MailSettings } from '../../domain/settings/mail.ts';
import type { Connection } from './connection.ts';
import { envelopeAddress } from './envelope-address.ts';
import { messageProblem, refusalOf, senderProblem, type Refusal } from './errors.ts';
import { withSession } from './session.ts';

export interface Message {
  readonly from: string;
  readonly to: readonly string[];
  readonly subject: string;
  readonly text: string;
  readonly html: string;
  readonly messageId: string;
}

type Outcome = Pick<SMTPConnection.SentMessageInfo, 'accepted' | 'rejectedErrors'>;

/** Returns the recipients that the server did not accept. Any other failure is thrown. */
export async function transmit(mail: MailSettings, message: Message): Promise<Refusal[]> {
  const content = await new MailComposer({
    ...message,
    to: [...message.to],
    headers: { 'Auto-Submitted': 'auto-generated' },
    disableFileAccess: true,
    disableUrlAccess: true,
  })
    .compile()
    .build();
  const sender = envelopeAddress(message.from);
  const recipients = [...new Set(message.to.map(envelopeAddress))];

  return withSession(mail, async (connection) => {
    const { accepted, rejectedErrors } = await connection
      .send(sender, recipients, content)
      .catch((error: SMTPConnection.SMTPError) => outcomeOfFailure(connection, sender, error));
    // A recipient counts as delivered only if the server accepted it by name.
    return message.to.flatMap((written) => {
      const address = envelopeAddress(written);
      if (accepted.includes(address)) return [];
      const rejection = rejectedErrors?.find(({ recipient }) => recipient === address);
      return [refusalOf(connection, written, rejection?.response ?? 'no reply')];
    });
  });
}

function outcomeOfFailure(
  connection: Connection,
  sender: string,
  error: SMTPConnection.SMTPError,
): Outcome {
  const { command, response, rejectedErrors } = error;
  if (rejectedErrors) return { accepted: [], rejectedErrors };
  if (response && command === 'MAIL FROM') throw senderProblem(connection, sender, response);
  if (response && command === 'DATA') throw messageProblem(connection, response);
  throw error;
}
