import { randomBytes } from 'node:crypto';
import { Hono, type Context } from 'hono';
import { html } from 'hono/html';
import { LRUCache } from 'lru-cache';
import { paragraph, technical } from '../../documents/blocks.ts';
import { oneAtATime } from '../../domain/one-at-a-time.ts';
import type { Visitor } from '../../domain/people/accounts.ts';
import { asProblem, Problem } from '../../domain/problem.ts';
import { CALLBACK_PATH } from '../../domain/settings/oidc.ts';
import { askProvider, type Attempt } from '../../office/people/provider.ts';
import { holderOf, SPENT_LINK } from '../../office/people/sign-in.ts';
import { linkAccount, signInByAccount } from '../../office/people/single-sign-on.ts';
import { readPosted } from '../actions/posted.ts';
import type { Challenges } from '../guards/challenges.ts';
import { NO_SUCH_PAGE } from '../guards/refusal.ts';
import { signInLimits, visitOf } from '../guards/request.ts';
import { browserMark, letIn, markBrowser } from '../guards/session.ts';
import { shown } from '../html/documents.ts';
import type { Html } from '../html/html.ts';
import { barePage } from '../html/layout.ts';
import { problemHtml } from '../html/problems.ts';
import type { Desk } from '../request.ts';
import { noted } from './problem.ts';
import { waysToSignIn } from './sign-in-page.ts';

const ATTEMPT_LASTS_MS = 15 * 60_000;

const NOT_BEGUN_HERE = new Problem(
  'That sign-in has been used already, took too long, or was not begun in this browser.',
  { next: 'Sign in again.' },
);

/** What the desk remembers while the browser is away at the provider. */
interface Pending {
  readonly attempt: Attempt;
  /** The mark in the browser's cookie, so that nobody can have another browser finish their sign-in. */
  readonly browser: string;
  readonly next?: string;
  /** The token of an invitation, if the account is to be linked to the person invited. */
  readonly invitation?: string;
}

type Page = Response | Promise<Response>;

/** `challenges` are those of the sign-in page, which is shown again after any failure. */
export function singleSignOnRoutes(desk: Desk, challenges: Challenges): Hono {
  const pending = new LRUCache<string, Pending>({ max: 1000, ttl: ATTEMPT_LASTS_MS });
  // Otherwise two first sign-ins at once could be given the same name.
  const inTurn = oneAtATime();

  const again = (c: Context, status: 400 | 403 | 502 | 503, why: Html, next?: string): Page => {
    c.status(status);
    const notice = html`<div class="problem" role="alert">${why}</div>`;
    return waysToSignIn(c, desk, challenges, { next, notice });
  };
  const providerFailed = (c: Context, error: unknown, next?: string): Page => {
    const problem = asProblem(error);
    desk.log.warn('Single sign-on failed', { cause: problem.fullText });
    return again(c, problem.transient ? 503 : 502, providerFailure(problem), next);
  };
  const begin = async (
    c: Context,
    purpose: Pick<Pending, 'next' | 'invitation'>,
    leaveFor: (url: string) => Page,
  ): Promise<Response> => {
    try {
      const askAgain = purpose.invitation !== undefined;
      const attempt = await askProvider(desk.context().settings, { askAgain });
      // A mark is reused, so that sign-ins in two tabs do not undo each other.
      const browser = browserMark(c, desk) ?? randomBytes(32).toString('base64url');
      markBrowser(c, desk, browser, ATTEMPT_LASTS_MS);
      pending.set(attempt.state, { ...purpose, attempt, browser });
      return await leaveFor(attempt.url);
    } catch (error) {
      return providerFailed(c, error, purpose.next);
    }
  };

  return new Hono()
    .use('/oidc/*', ...signInLimits(desk))
    .use('/oidc/*', (_c, next) => {
      if (desk.context().settings.desk.oidc) return next();
      throw NO_SUCH_PAGE;
    })
    .get('/oidc/start', (c) =>
      begin(c, { next: c.req.query('next') }, (url) => c.redirect(url, 303)),
    )
    .post('/oidc/link', async (c) => {
      const invitation = (await readPosted(c)).values.link ?? '';
      if (!(await holderOf(desk.context(), 'invitation', invitation))) throw SPENT_LINK;
      return begin(c, { invitation }, (url) => onwardPage(c, url));
    })
    .get(CALLBACK_PATH, async (c) => {
      const found = pending.get(c.req.query('state') ?? '');
      if (!found || found.browser !== browserMark(c, desk))
        return again(c, 400, problemHtml(NOT_BEGUN_HERE));
      const { attempt, next, invitation } = found;
      pending.delete(attempt.state);

      let visitor: Visitor;
      try {
        visitor = await attempt.finish(new URL(c.req.url).search);
      } catch (error) {
        return providerFailed(c, error, next);
      }
      try {
        const session = await inTurn(() =>
          invitation === undefined
            ? signInByAccount(visitOf(c, desk), visitor)
            : linkAccount(visitOf(c, desk), invitation, visitor),
        );
        return letIn(c, desk, session, next);
      } catch (error) {
        const problem = noted(desk, error);
        return again(c, problem.transient ? 503 : 403, problemHtml(problem), next);
      }
    });
}

function providerFailure({ transient, message }: Problem): Html {
  const what = transient
    ? "Your organization's sign-in service cannot be reached just now."
    : "Your organization's sign-in service did not sign you in.";
  return html`${shown([
    paragraph(what),
    paragraph('Try again, or use your passkey if ops gave you your role. If it lasts, tell ops.'),
    technical(paragraph(message)),
  ])}`;
}

/** The content security policy lets no form redirect to another site, so this page comes between. */
function onwardPage(c: Context, url: string): Page {
  c.header('Refresh', `0; url=${url}`);
  return barePage(
    c,
    'Link your account',
    html`<p><a href="${url}">Go on to your organization's sign-in page</a></p>`,
  );
}
