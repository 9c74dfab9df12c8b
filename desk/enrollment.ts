// The ceremony in which a browser makes a passkey.
import { createHmac } from 'node:crypto';
import { generateRegistrationOptions, verifyRegistrationResponse } from '@simplewebauthn/server';
import { html } from 'hono/html';
import { oneAtATime } from '../domain/one-at-a-time.ts';
import { Problem } from '../domain/problem.ts';
import { NO_PASSKEY_ANSWER } from '../domain/runs/assertion.ts';
import { PASSKEY_PREFIX } from '../domain/runs/signers.ts';
import type { Passkey, Person } from '../domain/settings/people.ts';
import { enrollFirstPasskey } from '../office/people/single-sign-on.ts';
import type { Challenges } from './guards/challenges.ts';
import { addressOf } from './guards/request.ts';
import { passkeyForm } from './html/forms.ts';
import type { Html } from './html/html.ts';
import type { DeskRequest } from './request.ts';

type Enrolling = Pick<DeskRequest, 'desk' | 'person' | 'session' | 'address'>;

/** Otherwise two requests at once could each enroll a "first" passkey. */
const inTurn = oneAtATime();

/** Returns the form with which someone who came by single sign-on makes their first passkey. */
export async function firstPasskeyForm(
  { desk, person, session }: Enrolling,
  challenges: Challenges,
): Promise<(action: string) => Html> {
  const options = await enrollmentOptions(addressOf(desk), person, session, challenges.giveOut());
  return (action) =>
    html`<p>
        You need a passkey to approve, reject or start a run. Your device unlocks it with your PIN,
        fingerprint or face. You make it once, and ops get an email about it.
      </p>
      ${passkeyForm({ action, ceremony: 'enroll', options, submit: 'Make my passkey' })}`;
}

export async function keepFirstPasskey(
  { desk, person, address }: Enrolling,
  challenges: Challenges,
  answer = '',
): Promise<Passkey> {
  const passkey = await madePasskey(addressOf(desk), answer, challenges);
  await inTurn(() => enrollFirstPasskey({ ...desk.context(), address }, person.name, passkey));
  return passkey;
}

export function enrollmentOptions(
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
    // the same throughout an invitation or a session, so that a second try replaces the first on the device.
    userID: new Uint8Array(createHmac('sha256', token).update('user handle').digest()),
    userName: name,
    userDisplayName: name,
    excludeCredentials: passkeys.map(({ id }) => ({ id })),
    authenticatorSelection: { residentKey: 'required', userVerification: 'required' },
  });
}

export async function madePasskey(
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
