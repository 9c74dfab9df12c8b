import { Hono } from 'hono';
import { html } from 'hono/html';
import { alert } from '../../documents/blocks.ts';
import { readinessReport, readinessVerdict } from '../../documents/verification/readiness.ts';
import { wallClock } from '../../domain/calendar.ts';
import { asProblem, Problem } from '../../domain/problem.ts';
import type { Readiness } from '../../domain/verification/readiness.ts';
import type { ActionContext } from '../../office/context.ts';
import { checkReadiness } from '../../office/verification/readiness.ts';
import { action } from '../actions/action.ts';
import { shown } from '../html/documents.ts';
import { form } from '../html/forms.ts';
import type { Html } from '../html/html.ts';
import { page } from '../html/layout.ts';
import { linkTo } from '../html/parts.ts';
import type { DeskEnv, DeskRoutes, DeskRequest } from '../request.ts';

const FRESH_FOR_MS = 10 * 60_000;

/** Counting reads all of payroll, so pages show the last count while the next is made. */
export class KeptReadiness {
  last: { readonly readiness: Readiness; readonly at: Date } | undefined;
  failure: Problem | undefined;
  #counting: Promise<void> | undefined;
  #triedAt = 0;

  count(context: ActionContext): Promise<void> {
    return (this.#counting ??= this.#countNow(context).finally(() => (this.#counting = undefined)));
  }

  freshen({ context, desk }: DeskRequest): void {
    if (this.#triedAt < Math.max(Date.now() - FRESH_FOR_MS, desk.tasks.lastEndedAt))
      void this.count(context);
  }

  get isCounting(): boolean {
    return this.#counting !== undefined;
  }

  async #countNow(context: ActionContext): Promise<void> {
    const at = new Date();
    this.#triedAt = at.getTime();
    try {
      this.last = { readiness: await checkReadiness(context), at };
      this.failure = undefined;
    } catch (error) {
      this.failure = asProblem(error);
    }
  }
}

export function reportRoutes(kept: KeptReadiness): DeskRoutes {
  return new Hono<DeskEnv>()
    .get('/report', async (c) => {
      const { request } = c.var;
      kept.freshen(request);
      const aside = form(request, { action: '/report', buttons: [{ text: 'Count again' }] });
      const report = kept.last && shown(await readinessReport(kept.last.readiness).blocks(false));
      return page(
        c,
        { title: 'Are we ready for W-2s?', aside, isChanging: !kept.last && kept.isCounting },
        html`${asOf(request, kept)}${report}`,
      );
    })
    .post(
      '/report',
      action({ title: 'Counting', role: null }, async ({ context }) => {
        // A count that is under way may have begun before the change that the user wants to see, so
        // wait for it and then count again.
        if (kept.isCounting) await kept.count(context);
        await kept.count(context);
        return { to: '/report' };
      }),
    );
}

export function readinessOverview(request: DeskRequest, kept: KeptReadiness): Html {
  kept.freshen(request);
  const readiness = kept.last?.readiness;
  const figures =
    readiness &&
    html`<p class="lead">${readinessVerdict(readiness)}</p>
      <progress aria-label="Done" value="${readiness.percent}" max="100"></progress>`;
  return html`<h2>${linkTo('/report', 'Readiness for W-2s')}</h2>
    ${figures}${asOf(request, kept)}`;
}

function asOf({ context }: DeskRequest, { last, failure, isCounting }: KeptReadiness): Html {
  return html`${failure && shown([alert(`The last count failed. ${failure.message}`)])}
    <p class="small">
      ${last && `As of ${wallClock(last.at, context.settings.timeZone)}.`}
      ${isCounting && 'Payroll is being counted: reload in a moment.'}
    </p>`;
}
