import { log } from '@temporalio/activity';
import { lead, paragraph } from '../documents/blocks.ts';
import type { Email, EmailContent } from '../documents/email.ts';
import { asMail } from '../documents/render/as-mail.ts';
import { Problem } from '../domain/problem.ts';
import { addressesFor } from '../domain/settings/audiences.ts';
import type { Audience, Settings } from '../domain/settings/settings.ts';
import { inert } from '../domain/words.ts';
import { sha256 } from '../store/files/sha256.ts';
import { audit } from '../store/ledger/audit.ts';
import { deliveriesOf, saveDelivery } from '../store/ledger/mail-log.ts';
import { recipientsProblem, type Refusal } from '../store/mail/errors.ts';
import { transmit } from '../store/mail/transmit.ts';
import { workflowId } from './boundary.ts';
import type { Services } from './services.ts';

export interface Occasion {
  readonly runId: string | null;
  /** Within one workflow, an email is sent once for each occasion. */
  readonly name: string;
  /**
   * The workflow that the email belongs to. By default, that is the one whose activity is sending
   * it.
   */
  readonly workflowId?: string;
  /** Set this for an alert, which must go out even when it is the ledger that failed. */
  readonly ledgerOptional?: boolean;
}

/** The latest attempt at each email that this worker is sending, by message key. */
const attempts = new Map<string, Promise<void>>();

/**
 * Sends the email to the recipients who have not received it yet. If the server permanently refuses
 * an address but someone else got the email, the run goes on: the refusal is stored, and ops are
 * told.
 */
export async function sendOnce(
  services: Services,
  occasion: Occasion,
  email: Email,
): Promise<void> {
  const messageKey = sha256(`${occasion.workflowId ?? workflowId()} ${occasion.name}`).slice(0, 40);
  // Two activities may report the same thing at once. The second waits, and then finds the first's
  // deliveries in the log.
  const earlier = attempts.get(messageKey)?.catch(() => undefined);
  const attempt = Promise.resolve(earlier).then(() =>
    sendToRemaining(services, occasion, messageKey, email),
  );
  attempts.set(messageKey, attempt);
  try {
    await attempt;
  } finally {
    if (attempts.get(messageKey) === attempt) attempts.delete(messageKey);
  }
}

async function sendToRemaining(
  { settings, ledger }: Services,
  occasion: Occasion,
  messageKey: string,
  email: Email,
): Promise<void> {
  const logged = <T>(work: Promise<T>): Promise<T | undefined> =>
    occasion.ledgerOptional ? work.catch(() => undefined) : work;

  const earlier = (await logged(deliveriesOf(ledger, messageKey))) ?? [];
  const delivered = earlier.filter(({ refused }) => !refused).map(({ recipient }) => recipient);
  const pending = addressesOf(settings, email.to).filter((address) => !delivered.includes(address));
  if (pending.length === 0) return;

  const refusals = await sendTo(settings, messageKey, pending, email);
  const rejected = refusals.map(({ recipient }) => recipient);
  for (const recipient of pending) {
    await logged(
      saveDelivery(ledger, {
        messageKey,
        runId: occasion.runId,
        recipient,
        refused: rejected.includes(recipient),
      }),
    );
  }
  const accepted = pending.filter((address) => !rejected.includes(address));
  const record = (event: string, addresses: readonly string[]): Promise<unknown> =>
    logged(
      audit(ledger, {
        runId: occasion.runId,
        event,
        detail: `${email.subject} (to ${addresses.join(', ')})`,
      }),
    );
  if (accepted.length > 0) await record('emailed', accepted);
  if (rejected.length === 0) return;

  const refusal = recipientsProblem(refusals);
  if (refusal.transient || accepted.length + delivered.length === 0) throw refusal;
  await record('email-refused', rejected);
  await tellOps(settings, messageKey, email, refusal);
}

function addressesOf(settings: Settings, audiences: readonly Audience[]): string[] {
  const addresses = new Set(audiences.flatMap((audience) => addressesFor(settings, audience)));
  if (addresses.size > 0) return [...addresses];
  throw new Problem('There is nobody to email.', {
    next: `Add an address to mail.to.${audiences[0]} in the worker's settings.`,
  });
}

/** Sends without logging the delivery. It returns the recipients that the server did not accept. */
export function sendTo(
  { mail, employer }: Settings,
  messageKey: string,
  recipients: readonly string[],
  email: EmailContent,
): Promise<Refusal[]> {
  return transmit(mail, {
    from: mail.from,
    to: recipients,
    subject: inert(email.subject),
    ...asMail(email, employer.name),
    // A crash can make an email go out twice. The fixed ID lets mail programs see that both copies
    // are one message.
    messageId: `<${messageKey}@ssnv.invalid>`,
  });
}

async function tellOps(
  settings: Settings,
  messageKey: string,
  original: Email,
  refusal: Problem,
): Promise<void> {
  const body = [
    lead(`The email "${original.subject}" did not reach everyone.`),
    paragraph(refusal.fullText),
  ];
  const email: Email = {
    to: ['ops'],
    subject: 'SSN verification: an email address was refused',
    body,
  };
  const ops = addressesFor(settings, 'ops');
  const told = await sendTo(settings, `${messageKey}.refused`, ops, email).then(
    (refusals) => refusals.length < ops.length,
    () => false,
  );
  if (!told) log.warn('Could not tell ops about a refused recipient', { cause: refusal.message });
}
