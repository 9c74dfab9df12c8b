import {
  Client,
  Connection,
  defaultGrpcRetryOptions,
  isGrpcServiceError,
  makeGrpcRetryInterceptor,
} from '@temporalio/client';
import { Problem } from '../../domain/problem.ts';
import type { Settings } from '../../domain/settings.ts';
import { temporalTarget, type TemporalTarget } from './connection-options.ts';

const PATIENCE_MS = 5000;
const GRPC_NOT_FOUND = 5;
const GRPC_PERMISSION_DENIED = 7;
const GRPC_UNAUTHENTICATED = 16;

export interface Temporal {
  readonly client: Client;
  /** Gives a call a few seconds, and puts a failure to reach the server into words. */
  call<T>(work: (client: Client) => Promise<T>): Promise<T>;
  /** Asked each time, since a server that has lost its data comes back with another. */
  namespaceId(): Promise<string>;
  close(): Promise<void>;
}

export async function connectTemporal(settings: Settings): Promise<Temporal> {
  const target = temporalTarget(settings);
  // The default retries outlast the deadline, which would then hide the real cause.
  const interceptors = [makeGrpcRetryInterceptor(defaultGrpcRetryOptions({ maxAttempts: 4 }))];
  const connection = Connection.lazy({ ...target.connection, interceptors });
  const client = new Client({ connection, namespace: target.namespace });
  const temporal: Temporal = {
    client,
    call: (work) =>
      connection
        .withDeadline(Date.now() + PATIENCE_MS, () => work(client))
        .catch((error: unknown) => {
          throw temporalProblem(target, error);
        }),
    async namespaceId() {
      const { namespaceInfo } = await temporal.call(() =>
        client.workflowService.describeNamespace({ namespace: target.namespace }),
      );
      return namespaceInfo?.id ?? '';
    },
    close: () => connection.close(),
  };
  try {
    await temporal.namespaceId();
    return temporal;
  } catch (error) {
    await temporal.close();
    throw error;
  }
}

function temporalProblem({ connection, namespace }: TemporalTarget, error: unknown): unknown {
  const cause = isGrpcServiceError(error) ? error : (error as Error).cause;
  if (!isGrpcServiceError(cause)) return error;
  const server = `Temporal at ${connection.address}`;
  switch (cause.code as number) {
    case GRPC_NOT_FOUND:
      return new Problem(`${server} has no namespace "${namespace}".`, {
        next: 'Create it, or correct temporal.namespace in the settings.',
      });
    case GRPC_PERMISSION_DENIED:
    case GRPC_UNAUTHENTICATED:
      return new Problem(`${server} refused the credentials.`, {
        next: 'Check temporal.apiKey and temporal.tls in the settings.',
      });
    default:
      return new Problem(
        `Cannot reach ${server} (${/E[A-Z]{4,}|certificate|TLS/.exec(cause.details)?.[0] ?? cause.details.slice(0, 120)}).`,
        {
          next: 'Check that it is running (a sandbox starts with `ssnv up`), and temporal.address and temporal.tls in the settings.',
          transient: true,
        },
      );
  }
}
