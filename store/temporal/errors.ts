import { isGrpcServiceError } from '@temporalio/client';
import { opsCommand } from '../../domain/actions.ts';
import { Problem } from '../../domain/problem.ts';
import { maskSsns } from '../../domain/secrecy.ts';
import { say } from '../../domain/wording.ts';
import type { TemporalTarget } from './connection-options.ts';

/** gRPC's statuses, in order of their numbers. */
const STATUSES = (
  'OK CANCELLED UNKNOWN INVALID_ARGUMENT DEADLINE_EXCEEDED NOT_FOUND ALREADY_EXISTS PERMISSION_DENIED ' +
  'RESOURCE_EXHAUSTED FAILED_PRECONDITION ABORTED OUT_OF_RANGE UNIMPLEMENTED INTERNAL UNAVAILABLE ' +
  'DATA_LOSS UNAUTHENTICATED'
).split(' ');

const MAY_PASS = ['CANCELLED', 'UNKNOWN', 'RESOURCE_EXHAUSTED', 'ABORTED', 'INTERNAL'];

/** Puts a failed call into words. Any other error, such as an unknown workflow, stays as it is. */
export function temporalProblem(
  { connection, namespace }: TemporalTarget,
  error: unknown,
): unknown {
  const cause = isGrpcServiceError(error) ? error : (error as Error).cause;
  if (!isGrpcServiceError(cause)) return error;
  const server = `Temporal at ${connection.address}`;
  const status = STATUSES[cause.code] ?? 'UNKNOWN';
  const reply = maskSsns(cause.details).slice(0, 200);

  if (status === 'NOT_FOUND' && /namespace/i.test(reply)) {
    return new Problem(`${server} has no namespace "${namespace}".`, {
      next: 'Create it, or correct temporal.namespace in the settings.',
    });
  }
  if (status === 'PERMISSION_DENIED' || status === 'UNAUTHENTICATED') {
    return new Problem(`${server} refused the credentials.`, {
      next: 'Check temporal.apiKey and temporal.tls in the settings.',
    });
  }
  if (status === 'UNAVAILABLE' || status === 'DEADLINE_EXCEEDED') {
    const why = /E[A-Z]{4,}|certificate|TLS/.exec(cause.details)?.[0] ?? reply.slice(0, 120);
    return new Problem(`Cannot reach ${server} (${why}).`, {
      next: say`Check that it is running (a sandbox starts with \`${opsCommand('up')}\`), and temporal.address and temporal.tls in the settings.`,
      transient: true,
    });
  }
  const transient = MAY_PASS.includes(status);
  return new Problem(`${server} refused the request (${status}: ${reply}).`, {
    next: transient
      ? "Try again. If it goes on, see the Temporal server's log."
      : 'Correct what it names. The settings under temporal say where requests go.',
    transient,
  });
}
