import type { AnyAuthMethod } from 'ssh2';
import { Problem } from '../../domain/problem.ts';
import type { Account } from './ssh-account.ts';

interface LoginSteps {
  /** `methods` are those that the server would take now, or null before it has said. */
  next(methods: readonly string[] | null): AnyAuthMethod | undefined;
  sentPassword(): boolean;
}

/** The key, then the password. Servers lock accounts, so the password is sent once, by one method. */
export function loginSteps(account: Account, fail: (problem: Problem) => void): LoginSteps {
  const { username, password, key, server } = account;
  let triedKey = false;
  let triedPassword = false;
  let sentPassword = false;

  const byPrompt = (answer: string): AnyAuthMethod => ({
    type: 'keyboard-interactive',
    username,
    prompt: (_name, _instructions, _language, prompts, finish) => {
      if (prompts.length === 0) return finish([]);
      if (sentPassword || prompts.length > 1)
        return fail(
          new Problem(`The server at ${server} asked ${username} for more than one password.`, {
            next: "Check the password in feed.url. If it is right, ask the server's owner for an account that needs no one-time code.",
          }),
        );
      sentPassword = true;
      finish([answer]);
    },
  });

  return {
    sentPassword: () => sentPassword,
    next(methods) {
      // The method "none" only asks which methods the server takes.
      if (methods === null) return { type: 'none', username };
      if (key && !triedKey && methods.includes('publickey')) {
        triedKey = true;
        return { type: 'publickey', username, key };
      }
      if (password !== undefined && !triedPassword) {
        triedPassword = methods.includes('password') || methods.includes('keyboard-interactive');
        sentPassword = methods.includes('password');
        if (sentPassword) return { type: 'password', username, password };
        if (triedPassword) return byPrompt(password);
      }
      fail(triedKey || triedPassword ? refusedLogin(account) : wrongMethod(account));
      return undefined;
    },
  };
}

export function refusedLogin({ server, username, key, password }: Account): Problem {
  const checks = [
    'the user in feed.url',
    ...(password === undefined ? [] : ['its password, with special characters percent-encoded']),
    ...(key ? ['that the server has the public half of feed.privateKey'] : []),
  ];
  return new Problem(`The server at ${server} refused the login of ${username}.`, {
    next: `Check ${checks.join(', and ')}. Ask the server's owner whether the account is locked.`,
  });
}

function wrongMethod({ server, username, key }: Account): Problem {
  return new Problem(
    `The server at ${server} does not let ${username} log in with a ${key ? 'key' : 'password'}.`,
    {
      next: key
        ? 'Put the password in feed.url, as sftp://user:password@host:22/path.'
        : "Set feed.privateKey, and give its public half to the server's owner.",
    },
  );
}
