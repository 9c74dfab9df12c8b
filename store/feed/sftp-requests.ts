import type { SshSession } from './ssh-session.ts';

export type Reply<T> = (error: Error | null | undefined, value: T) => void;

/** Sends one request, and waits for its reply. */
export type Ask = <T = void>(send: (reply: Reply<T>) => void) => Promise<T>;

/** A transfer that stopped short. The message is the cause, in words for a user. */
export class Interruption extends Error {}

/**
 * ssh2 never calls back if the server falls silent, or if a request is made after the connection has
 * closed. With this, every request ends. The time limit is on silence, so a slow line still works.
 */
export function requestsOn({ client, hangUp }: SshSession, timeoutMs: number): Ask {
  const waiting = new Set<(error: Error) => void>();
  let lost: Interruption | undefined;
  let timer: NodeJS.Timeout | undefined;

  const lose = (cause: string): void => {
    lost ??= new Interruption(cause);
    clearTimeout(timer);
    for (const reject of waiting) reject(lost);
    waiting.clear();
    hangUp();
  };
  const restartTimer = (): void => {
    clearTimeout(timer);
    if (waiting.size > 0) timer = setTimeout(() => lose('the server stopped answering'), timeoutMs);
  };
  const onBreak = (): void => lose('the connection broke off');
  client.on('error', onBreak).on('close', onBreak);

  return (send) =>
    new Promise((resolve, reject) => {
      if (lost) return reject(lost);
      send((error, value) => {
        waiting.delete(reject);
        restartTimer();
        if (error) reject(error);
        else resolve(value);
      });
      waiting.add(reject);
      if (waiting.size === 1) restartTimer();
    });
}
