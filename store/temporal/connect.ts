import { setTimeout as sleep } from 'node:timers/promises';
import {
  Client,
  Connection,
  defaultGrpcRetryOptions,
  makeGrpcRetryInterceptor,
} from '@temporalio/client';
import type { Settings } from '../../domain/settings/settings.ts';
import { temporalTarget } from './connection-options.ts';
import { temporalProblem } from './errors.ts';

const PATIENCE_MS = 5000;

export interface Temporal {
  readonly client: Client;
  /** Gives a call a few seconds, and puts a failure to reach the server into words. */
  call<T>(work: (client: Client) => Promise<T>): Promise<T>;
  /** Not cached, because a server that has lost its data comes back with a different ID. */
  namespaceId(): Promise<string>;
  close(): Promise<void>;
}

export async function connectTemporal(settings: Settings): Promise<Temporal> {
  const target = temporalTarget(settings);
  const retries = fewRetries();
  const connection = Connection.lazy({ ...target.connection, interceptors: [retries.interceptor] });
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
    close: () => retries.end().then(() => connection.close()),
  };
  try {
    await temporal.namespaceId();
    return temporal;
  } catch (error) {
    await temporal.close();
    throw error;
  }
}

/**
 * Retries gRPC calls a few times. Call `end` before closing the connection: a retry on a closed
 * connection throws from a timer, where nothing can catch it.
 */
function fewRetries(): {
  interceptor: ReturnType<typeof makeGrpcRetryInterceptor>;
  end(): Promise<void>;
} {
  // The default number of attempts would outlast the deadline, whose error would hide the real
  // cause.
  const usual = defaultGrpcRetryOptions({ maxAttempts: 4 });
  let isEnding = false;
  let lastRetry: Promise<unknown> = Promise.resolve();
  return {
    interceptor: makeGrpcRetryInterceptor({
      retryableDecider: (attempt, status) => !isEnding && usual.retryableDecider(attempt, status),
      delayFunction(attempt, status) {
        const delay = usual.delayFunction(attempt, status);
        lastRetry = Promise.all([lastRetry, sleep(delay + 10)]).then(() => undefined);
        return delay;
      },
    }),
    async end() {
      isEnding = true;
      await lastRetry;
    },
  };
}
