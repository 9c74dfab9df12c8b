import { inert } from '../../domain/words.ts';
import { Problem } from '../../domain/problem.ts';
import { quoteFailure, quoteReply } from './server-text.ts';

/** What an error needs to know of the server that it is about. */
export interface Peer {
  /** Host and port. */
  readonly address: string;
  /** Every form in which a credential was sent, in case the server echoes it. */
  readonly secrets: readonly string[];
}

export interface Refusal {
  /** As the settings spell it. */
  readonly recipient: string;
  /** With secrets and numbers masked, so that it is safe to show. */
  readonly reply: string;
  readonly transient: boolean;
}

/**
 * Each reply may differ by naming its own address, and the error's text has to fit in the ledger.
 */
const MOST_REPLIES = 10;
const TRY_LATER = 'The server calls this temporary. If it lasts, ask whoever runs the server.';
const HOW_TO_READ = 'docs/mail.md explains replies.';

/** Only a 5xx reply is final. */
export function isTransient(reply: string): boolean {
  return !reply.startsWith('5');
}

/** The reply that nodemailer failed on, if it got as far as one. */
export function replyIn(error: unknown): string | undefined {
  return (error as { response?: string }).response;
}

export function loginProblem(peer: Peer, user: string, setting: string, reply: string): Problem {
  const next = `Check ${setting} in the settings, and that the server allows this account to log in that way.`;
  return refused(peer, `the login of ${inert(user)}`, reply, next);
}

export function senderProblem(peer: Peer, sender: string, reply: string): Problem {
  const next = 'Check mail.from in the settings, and that this login or machine may send as it.';
  return refused(peer, `the sender ${inert(sender)}`, reply, next);
}

export function messageProblem(peer: Peer, reply: string): Problem {
  return refused(peer, 'the message', reply, 'Show the reply to whoever runs the server.');
}

export function refusalOf(peer: Peer, recipient: string, reply: string): Refusal {
  return { recipient, reply: quoteReply(reply, peer.secrets), transient: isTransient(reply) };
}

export function recipientsProblem(refusals: readonly Refusal[]): Problem {
  const replies = [...new Set(refusals.map(({ reply }) => reply))];
  const lines = replies.slice(0, MOST_REPLIES).map((reply) => {
    const alike = refusals.filter((refusal) => refusal.reply === reply);
    const addresses = inert(alike.map(({ recipient }) => recipient).join(', '));
    return `The mail server refused the recipient${alike.length > 1 ? 's' : ''} ${addresses}: "${reply}"`;
  });
  const others = refusals.filter(({ reply }) => replies.indexOf(reply) >= MOST_REPLIES);
  if (others.length > 0)
    lines.push(`It also refused ${inert(others.map(({ recipient }) => recipient).join(', '))}.`);
  // Many servers report a refused sender, or refused relaying, only when a recipient is named.
  const next = `Check mail.to in the worker's settings, or mail.from and the login if the reply is about the sender or relaying. ${HOW_TO_READ}`;
  return new Problem(lines.join('\n'), {
    next: refusals.every(({ transient }) => transient) ? TRY_LATER : next,
    transient: refusals.some(({ transient }) => transient),
  });
}

export function connectionProblem(peer: Peer, error: unknown): Problem {
  const reply = replyIn(error);
  const failed = `Cannot send email through the mail server at ${peer.address}`;
  if (reply === undefined) {
    return new Problem(`${failed} (${quoteFailure(error, peer.secrets)}).`, {
      next: 'Check that it is running, and the settings under mail.',
      transient: true,
    });
  }
  const quoted = `"${quoteReply(reply, peer.secrets)}"`;
  const transient = isTransient(reply);
  if ((error as { command?: string }).command === 'STARTTLS') {
    return new Problem(`${failed}, which refused to start TLS: ${quoted}`, {
      next: 'Check the port in mail.url, or turn on STARTTLS at the server.',
      transient,
    });
  }
  return new Problem(`${failed}, which answered: ${quoted}`, {
    next: `Check the host and port in mail.url, and that the server admits this machine. ${HOW_TO_READ}`,
    transient,
  });
}

function refused(peer: Peer, what: string, reply: string, next: string): Problem {
  const transient = isTransient(reply);
  return new Problem(
    `The mail server at ${peer.address} refused ${what}: "${quoteReply(reply, peer.secrets)}"`,
    { next: transient ? TRY_LATER : `${next} ${HOW_TO_READ}`, transient },
  );
}
