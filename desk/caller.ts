import { html } from 'hono/html';
import type { Block } from '../documents/blocks.ts';
import { Problem } from '../domain/problem.ts';
import { readAssertion, signedBy } from '../domain/runs/assertion.ts';
import type { Signed } from '../domain/runs/messages.ts';
import { challengeFor, type Statement } from '../domain/runs/signatures.ts';
import type { Caller, Signer, YesOrNoQuestion } from '../office/context.ts';
import { signWithHomeKey, type SignedInUser } from '../office/people/sign-in.ts';
import { Task } from './actions/task.ts';
import { addressOf } from './guards/request.ts';
import { requireRole } from './guards/roles.ts';
import { shown } from './html/documents.ts';
import { passkeyForm } from './html/forms.ts';
import type { Desk } from './request.ts';

/** The signed-in person, as the office's actions see them. Only within a task can they sign. */
export function callerFor(desk: Desk, user: SignedInUser, task?: Task): Caller {
  const { name } = user.person;
  const sign: Signer['sign'] = (statement, purpose) => {
    if (!task) throw new Problem('Nothing can be signed by looking at a page.');
    return user.passkey
      ? signWithPasskey(desk, user, task, statement, purpose)
      : signWithHomeKey(desk.context(), name, statement);
  };
  return {
    async nameAs(role) {
      requireRole(user, role);
      return name;
    },
    async signerAs(role) {
      requireRole(user, role);
      return { name, sign };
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

/**
 * Asks the user to sign with their passkey. The signature is not verified here, because the
 * workflow verifies every signature, whether it comes from the desk or the command.
 */
async function signWithPasskey(
  desk: Desk,
  { person }: SignedInUser,
  task: Task,
  statement: Statement,
  purpose: readonly Block[],
): Promise<Signed> {
  const passkeys = person.passkeys ?? [];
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
