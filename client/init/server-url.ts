import { UsageProblem } from '../../domain/problem.ts';

/** Puts the login into a server's URL, so that nobody has to percent-encode a password by hand. */
export function withLogin(address: string, user: string | undefined, password = ''): string {
  // The address is not quoted, since it may hold a password.
  if (!URL.canParse(address) || new URL(address).hostname === '')
    throw new UsageProblem("The server's address is not valid.", {
      next: 'Check its host name and port.',
    });
  const url = new URL(address);
  if (user !== undefined) url.username = encodeURIComponent(user);
  url.password = encodeURIComponent(password);
  return url.href;
}
