import { CancellationScope, condition } from '@temporalio/workflow';
import { bestEffort } from './failures.ts';

export interface Background {
  readonly done: Promise<void>;
  isDone(): boolean;
  /**
   * Waits up to a second for the work to finish, so that an email normally arrives before the run
   * shows the state that the email announces.
   */
  headStart(): Promise<void>;
  cancel(): void;
}

/** Starts work without waiting for it. If one of its activities fails, the workflow carries on. */
export function inBackground(work: () => Promise<unknown>): Background {
  const scope = new CancellationScope();
  let finished = false;
  const done = bestEffort(scope.run(work)).then(() => void (finished = true));
  return {
    done,
    isDone: () => finished,
    headStart: async () =>
      void (await condition(() => finished, '1 second', { summary: 'Let the email go first' })),
    cancel: () => scope.cancel(),
  };
}
