import { setTimeout as sleep } from 'node:timers/promises';
import { asProblem, type Problem } from '../../domain/problem.ts';
import type { Readiness } from '../../domain/verification/readiness.ts';
import type { ActionContext } from '../../office/context.ts';
import { checkReadiness, currentRevision } from '../../office/verification/readiness.ts';

/** An own database changes without a trace in the ledger, so a count also expires with time. */
const FRESH_FOR_MS = 10 * 60_000;
const RETRY_AFTER_MS = 30_000;
/** A small office is counted so quickly that its page can wait for the figure. */
const PAGE_WAITS_MS = 1500;
/** If a count takes longer than this, pages stop updating every second. */
const SLOW_AFTER_MS = 2 * 60_000;

export type Count =
  | { readonly state: 'counting'; readonly isSlow: boolean }
  | { readonly state: 'counted'; readonly readiness: Readiness; readonly at: Date }
  | { readonly state: 'failed'; readonly problem: Problem };

/** Counting reads all of payroll, so a count is kept until something happens that may change it. */
export class KeptReadiness {
  #last: { count: Count; revision: number; expiresAt: number } | undefined;
  #underWay: { done: Promise<void>; startedAt: number } | undefined;

  /** Never returns a figure that is out of date. It starts a new count instead. */
  async current(context: ActionContext): Promise<{ count: Count; stamp: string }> {
    const revision = await currentRevision(context);
    if (!this.#validAt(revision)) {
      const { done, startedAt } = this.#start(context, revision);
      const patience = Math.max(0, startedAt + PAGE_WAITS_MS - Date.now());
      await Promise.race([done, sleep(patience, undefined, { ref: false })]);
    }
    const isSlow = Date.now() - (this.#underWay?.startedAt ?? Infinity) > SLOW_AFTER_MS;
    const count = this.#validAt(revision) ?? { state: 'counting', isSlow };
    return { count, stamp: this.#stampAt(revision, count.state === 'counting') };
  }

  /** Differs from the stamp that `current` gave if a page should now show something else. */
  async stamp(context: ActionContext): Promise<string> {
    return this.#stampAt(await currentRevision(context), this.#underWay !== undefined);
  }

  async countAgain(context: ActionContext): Promise<void> {
    // A count that is under way may have begun before the change that the user wants to see.
    await this.#underWay?.done;
    await this.#start(context, await currentRevision(context)).done;
  }

  #stampAt(revision: number, isCounting: boolean): string {
    return `${revision}-${isCounting ? 'counting' : this.#last?.expiresAt}`;
  }

  #validAt(revision: number): Count | undefined {
    const last = this.#last;
    const isValid = last && last.revision >= revision && Date.now() < last.expiresAt;
    return isValid && !this.#underWay ? last.count : undefined;
  }

  #start(context: ActionContext, revision: number): { done: Promise<void>; startedAt: number } {
    this.#underWay ??= {
      startedAt: Date.now(),
      done: countNow(context).then((count) => {
        const lifetime = count.state === 'failed' ? RETRY_AFTER_MS : FRESH_FOR_MS;
        this.#last = { count, revision, expiresAt: Date.now() + lifetime };
        this.#underWay = undefined;
      }),
    };
    return this.#underWay;
  }
}

async function countNow(context: ActionContext): Promise<Count> {
  const at = new Date();
  try {
    return { state: 'counted', readiness: await checkReadiness(context), at };
  } catch (error) {
    return { state: 'failed', problem: asProblem(error) };
  }
}
