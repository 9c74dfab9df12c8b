import { html } from 'hono/html';
import { alert, type Block } from '../documents/blocks.ts';
import { Problem } from '../domain/problem.ts';
import { readAssertion, signedBy } from '../domain/runs/assertion.ts';
import type { Signed } from '../domain/runs/messages.ts';
import { challengeFor, type Statement } from '../domain/runs/signatures.ts';
import type { Passkey } from '../domain/settings/people.ts';
import type { Caller, Signer, YesOrNoQuestion } from '../office/context.ts';
import { signWithHomeKey } from '../office/people/sign-in.ts';
import { needsFirstPasskey } from '../office/people/single-sign-on.ts';
import { Task } from './actions/task.ts';
import { firstPasskeyForm, keepFirstPasskey } from './enrollment.ts';
import { Challenges } from './guards/challenges.ts';
import { addressOf } from './guards/request.ts';
import { requireRole } from './guards/roles.ts';
import { shown } from './html/documents.ts';
import { passkeyForm } from './html/forms.ts';
import type { Desk, DeskRequest } from './request.ts';

type User = Omit<DeskRequest, 'context' | 'flash'>;

/** The signed-in person, as the office's actions see them. Only within a task can they sign. */
export function callerFor(desk: Desk, user: User, task?: Task): Caller {
  const { name } = user.person;
  const sign: Signer['sign'] = async (statement, purpose) => {
    if (!task) throw new Problem('Nothing can be signed by looking at a page.');
    // The warnings are taken from the task, so that they are not given again after the signature.
    const notices = [...task.warnings.splice(0).map(alert), ...task.told];
    const toRead = [...purpose, ...notices];
    if (user.via !== 'link')
      return signWithPasskey(desk, await passkeysOf(user, task), task, statement, toRead);
    if (notices.some(({ type }) => type === 'alert')) await askToGoOn(task, toRead);
    return signWithHomeKey(desk.context(), name, statement);
  };
  return {
    async nameAs(role) {
      requireRole(user, role);
      return name;
    },
    async signerAs(role) {
      requireRole(user, role);
      return { name, sign, showsWarnings: true };
    },
    warn: (text) => task?.warnings.push(text),
    tell: (blocks) => task?.told.push(...blocks),
    askYesOrNo: task && ((question) => askYesOrNo(task, question)),
    progress: (label, done, total) => task?.report(label, done, total),
  };
}

async function askYesOrNo(
  task: Task,
  { background, question, yes, no }: YesOrNoQuestion,
): Promise<boolean> {
  const { values } = await task.ask(
    question,
    (action) =>
      html`<p>${background}</p>
        <form method="post" action="${action}">
          <div class="buttons">
            <button name="answer" value="yes">${yes}</button>
            <button name="answer" value="no">${no}</button>
          </div>
        </form>`,
  );
  return values.answer === 'yes';
}

/** A key in the worker's home signs without a page of its own, so the warnings get one. */
async function askToGoOn(task: Task, blocks: readonly Block[]): Promise<void> {
  await task.ask(
    'Before you go on',
    (action) =>
      html`${shown(blocks)}
        <form method="post" action="${action}">
          <div class="buttons"><button class="primary">Go on anyway</button></div>
        </form>`,
  );
}

/** Someone who came by single sign-on may have none yet. They make one, and their action goes on. */
async function passkeysOf(user: User, task: Task): Promise<readonly Passkey[]> {
  if (!needsFirstPasskey(user)) return user.person.passkeys ?? [];
  const challenges = new Challenges(user.desk.log);
  const { values } = await task.ask('Make your passkey', await firstPasskeyForm(user, challenges));
  return [await keepFirstPasskey(user, challenges, values.passkey)];
}

/**
 * Asks the user to sign with their passkey. The signature is not verified here, because the
 * workflow verifies every signature, whether it comes from the desk or the command.
 */
async function signWithPasskey(
  desk: Desk,
  passkeys: readonly Passkey[],
  task: Task,
  statement: Statement,
  purpose: readonly Block[],
): Promise<Signed> {
  const options = {
    challenge: challengeFor(statement),
    rpId: addressOf(desk).hostname,
    userVerification: 'required',
    allowCredentials: passkeys.map(({ id }) => ({ id, type: 'public-key' })),
  };
  const { values } = await task.ask(
    'Confirm with your passkey',
    (action) =>
      html`${shown(purpose)}
      ${passkeyForm({ action, ceremony: 'sign', options, submit: 'Sign with my passkey' })}`,
  );
  const { assertion } = readAssertion(values.passkey ?? '');
  const passkey = passkeys.find(({ id }) => id === assertion.id);
  if (!passkey)
    throw new Problem('That passkey is not yours. Nothing was sent.', {
      next: 'Try again with your own.',
    });
  return signedBy(passkey, assertion);
}
