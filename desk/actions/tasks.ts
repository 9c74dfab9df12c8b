import { LRUCache } from 'lru-cache';
import { Refused } from '../guards/refusal.ts';
import type { Task } from './task.ts';

/** How long a task is kept after it starts or is last answered. Viewing it does not extend this. */
const KEPT_MS = 30 * 60_000;

export class Tasks {
  readonly #byId = new LRUCache<string, Task>({
    max: 200,
    ttl: KEPT_MS,
    ttlAutopurge: true,
    dispose: (task) => task.drop(),
  });

  /** Stores a task. Storing it again restarts the time for which it is kept. */
  keep(task: Task): void {
    this.#byId.set(task.id, task);
  }

  withUploads(owner: string): Task[] {
    return [...this.#byId.values()].filter(
      (task) => task.owner === owner && task.upload && !task.isDropped,
    );
  }

  find(owner: string, id: string): Task | undefined {
    const task = this.#byId.get(id);
    return task?.owner === owner && !task.isDropped ? task : undefined;
  }

  of(owner: string, id: string): Task {
    const task = this.find(owner, id);
    if (task) return task;
    throw new Refused(
      404,
      'This step is no longer here. A step is kept for 30 minutes, and one with a file only until you leave its page. It is also lost if the desk restarts, or another of its servers takes over.',
      'Check whether it was done, and if not, start it again.',
    );
  }
}
