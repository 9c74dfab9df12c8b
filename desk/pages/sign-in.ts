import { Hono, type Context } from 'hono';
import { html } from 'hono/html';
import { Problem } from '../../domain/problem.ts';
import { readAssertion } from '../../domain/runs/assertion.ts';
import type { Person } from '../../domain/settings/people.ts';
import {
  enroll,
  holderOf,
  signInByLink,
  signInByPasskey,
  signOut,
  SPENT_LINK,
} from '../../office/people/sign-in.ts';
import type { Posted } from '../actions/form-values.ts';
import { readPosted } from '../actions/posted.ts';
import { ownerOf } from '../actions/task-pages.ts';
import { enrollmentOptions, madePasskey } from '../enrollment.ts';
import { Challenges } from '../guards/challenges.ts';
import { addressOf, signInLimits, visitOf } from '../guards/request.ts';
import { forgetSession, letIn, whySessionEnded } from '../guards/session.ts';
import type { Desk, DeskEnv, DeskRoutes } from '../request.ts';
import { linkPage, signInPage, welcomePage } from './link.ts';
import { noted } from './problem.ts';
import { waysToSignIn } from './sign-in-page.ts';
import { singleSignOnRoutes } from './single-sign-on.ts';

/**
 * The only pages that need no sign-in. Merely fetching a one-time link does not use it up, because
 * mail scanners fetch links too.
 */
export function signInRoutes(desk: Desk): Hono {
  const challenges = new Challenges(desk.log);
  const invited = async (token: string): Promise<Person> => {
    const user = await holderOf(desk.context(), 'invitation', token);
    if (!user) throw SPENT_LINK;
    return user.person;
  };
  const openLink = async (c: Context, token: string): Promise<Response> => {
    const user = await holderOf(desk.context(), 'sign-in', token);
    if (user) return signInPage(c, user.person, token);
    const person = await invited(token);
    const options = await enrollmentOptions(addressOf(desk), person, token, challenges.giveOut());
    return welcomePage(c, person, token, options, desk.context().settings.desk.oidc !== undefined);
  };
  const signInWithLink = async (c: Context, token: string): Promise<Response> =>
    letIn(c, desk, await signInByLink(visitOf(c, desk), token));
  const enrollWithLink = async (c: Context, token: string, answer = ''): Promise<Response> => {
    await invited(token);
    const passkey = await madePasskey(addressOf(desk), answer, challenges);
    return letIn(c, desk, await enroll(visitOf(c, desk), token, passkey));
  };
  const limits = signInLimits(desk);

  return (
    new Hono()
      .use('/sign-in/*', ...limits)
      .use('/enroll/*', ...limits)
      .post('/link/*', ...limits)
      .get('/sign-in', async (c) => {
        const ended = await whySessionEnded(c, desk);
        const notice = ended
          ? html`<div class="notice" role="status"><p>${ended}</p></div>`
          : undefined;
        return waysToSignIn(c, desk, challenges, { next: c.req.query('next'), notice });
      })
      .post('/sign-in', async (c) => {
        const { assertion, challenge } = readAssertion((await readPosted(c)).values.passkey ?? '');
        challenges.takeBack(challenge);
        return letIn(
          c,
          desk,
          await signInByPasskey(visitOf(c, desk), challenge, assertion),
          c.req.query('next'),
        );
      })
      .route('/', singleSignOnRoutes(desk, challenges))
      .get('/link', linkPage)
      .post('/link/open', async (c) => openLink(c, tokenIn(await readPosted(c))))
      .post('/link/sign-in', async (c) => signInWithLink(c, tokenIn(await readPosted(c))))
      .post('/link/enroll', async (c) => {
        const posted = await readPosted(c);
        return enrollWithLink(c, tokenIn(posted), posted.values.passkey);
      })
      // Links from 0.2.0 have their token in the path.
      .get('/sign-in/:token', (c) => openLink(c, c.req.param('token')))
      .get('/enroll/:token', (c) => openLink(c, c.req.param('token')))
      .post('/sign-in/:token', (c) => signInWithLink(c, c.req.param('token')))
      .post('/enroll/:token', async (c) =>
        enrollWithLink(c, c.req.param('token'), (await readPosted(c)).values.passkey),
      )
  );
}

/** The field holds a token, or a whole link that was pasted. */
function tokenIn({ values: { link } }: Posted): string {
  if (link) return link.replace(/^.*[#/]/s, '');
  throw new Problem('No link was given.', { next: 'Open the whole link that ops gave you.' });
}

export function signOutRoutes(): DeskRoutes {
  return new Hono<DeskEnv>().post('/sign-out', async (c) => {
    const { desk, person, session } = c.var.request;
    await signOut(visitOf(c, desk), person, session).catch(async (error: unknown) => {
      // If only the audit entry failed, they are signed out, and the failure is for the log.
      if (!(await whySessionEnded(c, desk))) throw error;
      noted(desk, error);
    });
    // Leave the user's tasks now, because their pages cannot report being left once the session has
    // ended.
    for (const task of desk.tasks.withUploads(ownerOf(c.var.request))) task.leave(task.view());
    forgetSession(c, desk);
    return c.redirect('/sign-in', 303);
  });
}
