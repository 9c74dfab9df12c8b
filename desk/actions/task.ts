import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { LRUCache } from 'lru-cache';
import type { Block } from '../../documents/blocks.ts';
import { Problem } from '../../domain/problem.ts';
import type { Role } from '../../domain/settings/people.ts';
import type { Wording } from '../../domain/wording.ts';
import type { Download } from '../../office/archive/download.ts';
import { Refused } from '../guards/refusal.ts';
import type { Html } from '../html/html.ts';
import type { Progress } from '../html/parts.ts';
import type { Flash } from './flash.ts';
import type { Posted } from './form-values.ts';
import type { Upload } from './uploads.ts';

/** From its start or its last answer. Looking at it adds no time. */
const KEPT_MS = 30 * 60_000;

const UNANSWERED = new Problem('There was no answer in time. Nothing was changed.');

export type Ending =
  /** Goes on to a page, which says this first. */
  | { readonly to: string; readonly flash?: Flash }
  /** Stays, and shows this. `body` is given the address that fetches the download. */
  | { readonly title: string; body(download: string): Html; download?(): Promise<Download> };

interface Question {
  readonly title: string;
  body(action: string): Html;
  readonly answer: (posted: Posted) => void;
  readonly drop: (why: Problem) => void;
}

/** An action that may outlast its request: it shows progress, and may ask before it goes on. */
export class Task {
  readonly id = randomUUID();
  readonly warnings: Wording[] = [];
  readonly told: Block[] = [];
  progress: Progress | undefined;
  question: Question | undefined;
  outcome: Ending | undefined;
  /** Whose it is. It outlasts their session, so that signing in again loses nothing. */
  readonly owner: string;
  readonly title: string;
  /** Checked again whenever it goes on, since it may have been taken away. */
  readonly role: Role | undefined;
  /** The page that it was started from. */
  readonly back: string;
  /** Its files, for as long as it needs them. */
  upload: Upload | undefined;
  /** It can no longer be answered or shown. Work that is under way still finishes. */
  isDropped = false;
  #asked = 0;
  #views = 0;
  #isLeft = false;
  readonly #events = new EventEmitter();

  constructor(details: Pick<Task, 'owner' | 'title' | 'role' | 'back' | 'upload'>) {
    this.owner = details.owner;
    this.title = details.title;
    this.role = details.role;
    this.back = details.back;
    this.upload = details.upload;
  }

  get path(): string {
    return `/tasks/${this.id}`;
  }

  /** Where the open question's answer goes. */
  get answerPath(): string {
    return `${this.path}?question=${this.#asked}`;
  }

  report(label: string, done: number, total: number): void {
    this.progress = { label, done, total };
  }

  async ask(title: string, body: Question['body']): Promise<Posted> {
    if (this.#isLeft) this.drop();
    if (this.isDropped) throw UNANSWERED;
    this.#asked++;
    const answered = new Promise<Posted>(
      (answer, drop) => (this.question = { title, body, answer, drop }),
    );
    this.#events.emit('rest');
    return answered;
  }

  /** A question takes one answer. A second click on an earlier one must not answer the next. */
  answer(number: number, posted: Posted): boolean {
    const { question } = this;
    if (!question || number !== this.#asked) return false;
    this.question = undefined;
    this.progress = undefined;
    question.answer(posted);
    return true;
  }

  end(outcome: Ending): void {
    this.outcome = outcome;
    this.question = undefined;
    if ('to' in outcome) {
      this.upload?.discard();
      this.upload = undefined;
    } else if (this.#isLeft || this.isDropped) this.drop();
    this.#events.emit('rest');
  }

  /** Notes that its owner is with it, and returns a number for the page that they are about to get. */
  view(): number {
    this.#isLeft = false;
    return ++this.#views;
  }

  /**
   * A browser also leaves a page by reloading or answering it. It reports that only once it has the
   * next page, so only leaving the newest one counts. If the task is at work, it is dropped when it
   * next needs its owner.
   */
  leave(view: number): void {
    if (!this.upload || view !== this.#views) return;
    this.#isLeft = true;
    if (this.question || this.outcome) this.drop();
  }

  drop(): void {
    this.isDropped = true;
    this.question?.drop(UNANSWERED);
    this.question = undefined;
    // Until the work has ended, it may be reading the upload.
    if (!this.outcome) return;
    this.upload?.release();
    this.upload = undefined;
    this.outcome = { to: this.back };
  }

  /** Waits a little for it to ask or end, which spares quick actions a page of progress. */
  async atRest(patienceMs: number): Promise<void> {
    if (this.outcome || this.question) return;
    await once(this.#events, 'rest', { signal: AbortSignal.timeout(patienceMs) }).catch(
      () => undefined,
    );
  }
}

export class Tasks {
  /** When one last ended: figures from before then may be out of date. */
  lastEndedAt = 0;
  readonly #byId = new LRUCache<string, Task>({
    max: 200,
    ttl: KEPT_MS,
    ttlAutopurge: true,
    dispose: (task) => task.drop(),
  });

  /** ChunkStorage a task again starts its time again. */
  keep(task: Task): void {
    this.#byId.set(task.id, task);
  }

  withUploads(owner: string): Task[] {
    return [...this.#byId.values()].filter(
      (task) => task.owner === owner && task.upload && !task.isDropped,
    );
  }

  of(owner: string, id: string): Task {
    const task = this.#byId.get(id);
    if (task?.owner === owner && !task.isDropped) return task;
    throw new Refused(
      404,
      'This step is no longer here. A step is kept for 30 minutes, and one with a file only until you leave its page.',
      'Check whether it was done, and if not, start it again.',
    );
  }
}
