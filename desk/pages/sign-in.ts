import { createHmac } from 'node:crypto';
import { generateRegistrationOptions, verifyRegistrationResponse } from '@simplewebauthn/server';
import { Hono, type Context } from 'hono';
import { html } from 'hono/html';
import { Problem } from '../../domain/problem.ts';
import { NO_PASSKEY_ANSWER, readAssertion } from '../../domain/runs/assertion.ts';
import { PASSKEY_PREFIX } from '../../domain/runs/signers.ts';
import type { Passkey, Person } from '../../domain/settings/people.ts';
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
import { Challenges } from '../guards/challenges.ts';
import { addressOf, signInLimits, visitOf } from '../guards/request.ts';
import { forgetSession, keepSession, whySessionEnded } from '../guards/session.ts';
import { passkeyForm } from '../html/forms.ts';
import { barePage } from '../html/layout.ts';
import { withQuery } from '../paths.ts';
import type { Desk, DeskEnv, DeskRoutes } from '../request.ts';
import { linkPage, signInPage, welcomePage } from './link.ts';
import { noted } from './problem.ts';

/**
 * The only pages that need no sign-in. Merely fetching a one-time link does not use it up, because
 * mail scanners fetch links too.
 */
export function signInRoutes(desk: Desk): Hono {
  const challenges = new Challenges(desk.log);
  const letIn = (c: Context, session: string): Response => {
    keepSession(c, desk, session);
    const next = c.req.query('next') ?? '';
    return c.redirect(/^\/\w[\w%&+./=?-]*$/.test(next) ? next : '/', 303);
  };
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
    return welcomePage(c, person, token, options);
  };
  const signInWithLink = async (c: Context, token: string): Promise<Response> =>
    letIn(c, await signInByLink(visitOf(c, desk), token));
  const enrollWithLink = async (c: Context, token: string, answer = ''): Promise<Response> => {
    await invited(token);
    const passkey = await madePasskey(addressOf(desk), answer, challenges);
    return letIn(c, await enroll(visitOf(c, desk), token, passkey));
  };
  const limits = signInLimits(desk);

  return (
    new Hono()
      .use('/sign-in/*', ...limits)
      .use('/enroll/*', ...limits)
      .post('/link/*', ...limits)
      .get('/sign-in', async (c) => {
        const options = {
          challenge: challenges.giveOut(),
          rpId: addressOf(desk).hostname,
          userVerification: 'required',
        };
        const ended = await whySessionEnded(c, desk);
        const action = withQuery('/sign-in', { next: c.req.query('next') });
        return barePage(
          c,
          'Sign in',
          html`${ended && html`<div class="notice" role="status"><p>${ended}</p></div>`}
            ${passkeyForm({ action, ceremony: 'sign', options, submit: 'Sign in with a passkey' })}
            <p class="small">No passkey on this device? Ask ops for an invitation.</p>`,
        );
      })
      .post('/sign-in', async (c) => {
        const { assertion, challenge } = readAssertion((await readPosted(c)).values.passkey ?? '');
        challenges.takeBack(challenge);
        return letIn(c, await signInByPasskey(visitOf(c, desk), challenge, assertion));
      })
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

function enrollmentOptions(
  { hostname }: URL,
  { name, passkeys = [] }: Person,
  token: string,
  challenge: string,
): ReturnType<typeof generateRegistrationOptions> {
  return generateRegistrationOptions({
    rpName: 'ssnv',
    rpID: hostname,
    challenge: new Uint8Array(Buffer.from(challenge, 'base64url')),
    // A device may reveal this handle without its PIN, so it must say nothing about the person. It is
    // the same throughout an invitation, so that a second try replaces the first on the device.
    userID: new Uint8Array(createHmac('sha256', token).update('user handle').digest()),
    userName: name,
    userDisplayName: name,
    excludeCredentials: passkeys.map(({ id }) => ({ id })),
    authenticatorSelection: { residentKey: 'required', userVerification: 'required' },
  });
}

async function madePasskey(
  { origin, hostname }: URL,
  answer: string,
  challenges: Challenges,
): Promise<Passkey> {
  try {
    const { registrationInfo } = await verifyRegistrationResponse({
      response: JSON.parse(answer) as Parameters<typeof verifyRegistrationResponse>[0]['response'],
      expectedChallenge: (challenge) => {
        challenges.takeBack(challenge);
        return true;
      },
      expectedOrigin: origin,
      expectedRPID: hostname,
      requireUserVerification: true,
    });
    if (!registrationInfo) throw NO_PASSKEY_ANSWER;
    const { id, publicKey } = registrationInfo.credential;
    return { id, publicKey: PASSKEY_PREFIX + Buffer.from(publicKey).toString('base64url'), origin };
  } catch (error) {
    throw error instanceof Problem ? error : NO_PASSKEY_ANSWER;
  }
}
