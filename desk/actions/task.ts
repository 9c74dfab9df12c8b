import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import type { Block } from '../../documents/blocks.ts';
import { Problem } from '../../domain/problem.ts';
import type { Role } from '../../domain/settings/people.ts';
import type { Wording } from '../../domain/wording.ts';
import type { Download } from '../../office/archive/download.ts';
import type { Html } from '../html/html.ts';
import type { Progress } from '../html/parts.ts';
import type { Flash } from './flash.ts';
import type { Posted } from './form-values.ts';
import type { Kept } from './kept.ts';
import type { Upload } from './uploads.ts';

const UNANSWERED = new Problem('There was no answer in time. Nothing was changed.');

export type Ending =
  /** The browser goes on to the page `to`, which shows the flash at its top. */
  | { readonly to: string; readonly flash?: Flash }
  /** The browser stays on the task's page, which shows this. `body` is given the download's URL. */
  | {
      readonly title: string;
      body(download: string): Html;
      download?(file?: string): Promise<Download>;
    };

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
  /**
   * The person whom the task belongs to. It is not tied to their session, so they lose nothing by
   * signing in again.
   */
  readonly owner: string;
  readonly title: string;
  /**
   * The role that the task needs. It is checked again whenever the task continues, since the owner
   * may have lost it.
   */
  readonly role: Role | undefined;
  /** The page that it was started from. */
  readonly back: string;
  /** The task's uploaded files, for as long as it needs them. */
  upload: Upload | undefined;
  /** After a failure, what the next try may use. */
  kept: Kept | undefined;
  /**
   * True once the task can no longer be answered or shown. Work that is under way still finishes.
   */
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

  /**
   * Answers the question with this number, if it is still the open one. The number keeps a second
   * click on an earlier question from answering the next.
   */
  answer(number: number, posted: Posted): boolean {
    const { question } = this;
    if (!question || number !== this.#asked) return false;
    this.question = undefined;
    this.progress = undefined;
    question.answer(posted);
    return true;
  }

  /** Keeps the upload beyond the task's end. Returns false if there is none, or nobody to use it. */
  keep(kept: Kept): boolean {
    if (!this.upload || this.#isLeft || this.isDropped) return false;
    this.kept = kept;
    return true;
  }

  takeUploadOf(earlier: Task): void {
    const { upload } = earlier;
    if (!upload) return;
    earlier.upload = undefined;
    upload.giveWay = undefined;
    if (this.upload) this.upload.absorb(upload);
    else this.upload = upload;
  }

  end(outcome: Ending): void {
    this.outcome = outcome;
    this.question = undefined;
    if (this.kept && this.upload && !this.isDropped) this.upload.giveWay = () => this.drop();
    else if ('to' in outcome) {
      this.kept = undefined;
      this.upload?.discard();
      this.upload = undefined;
    } else if (this.#isLeft || this.isDropped) this.drop();
    this.#events.emit('rest');
  }

  /**
   * Notes that the owner is viewing the task, and returns a number for the page that they are about
   * to get.
   */
  view(): number {
    this.#isLeft = false;
    return ++this.#views;
  }

  /**
   * Notes that the owner has left the page with this number, so that the task's upload can be
   * freed. Reloading or answering a page also counts as leaving it, but the browser reports that
   * only after it has the next page, so only leaving the newest page counts. A task that is still
   * working is dropped when it next needs its owner.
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
    this.kept = undefined;
    this.outcome = { to: this.back };
  }

  /**
   * Waits briefly for the task to ask a question or end, so that a quick action needs no progress
   * page.
   */
  async atRest(patienceMs: number): Promise<void> {
    if (this.outcome || this.question) return;
    await once(this.#events, 'rest', { signal: AbortSignal.timeout(patienceMs) }).catch(
      () => undefined,
    );
  }
}
