// The pages of a one-time link. Its token travels in forms, since proxies log addresses.
import type { Context } from 'hono';
import { html } from 'hono/html';
import type { Person } from '../../domain/settings/people.ts';
import { passkeyForm } from '../html/forms.ts';
import { barePage } from '../html/layout.ts';

type Page = Response | Promise<Response>;

/**
 * The page that a one-time link opens. Its script fills in the token and sends the form, so people
 * see the page only if script is off or the link has no token.
 */
export function linkPage(c: Context): Page {
  return barePage(
    c,
    'Open your link',
    html`<form method="post" action="/link/open" autocomplete="off" data-opens-link>
      <div class="field">
        <label for="link">Your link</label>
        <p class="small" id="link-about">Paste the whole link that ops gave you.</p>
        <input
          type="text"
          id="link"
          name="link"
          aria-describedby="link-about"
          spellcheck="false"
          required
        />
      </div>
      <div class="buttons"><button class="primary">Continue</button></div>
    </form>`,
  );
}

export function signInPage(c: Context, { name }: Person, token: string): Page {
  return barePage(
    c,
    'Sign in',
    html`<p>This link works once.</p>
      <form method="post" action="/link/sign-in">
        <input type="hidden" name="link" value="${token}" />
        <button class="primary" autofocus>Sign in as ${name}</button>
      </form>`,
  );
}

export function welcomePage(
  c: Context,
  { name }: Person,
  token: string,
  options: object,
  hasProvider: boolean,
): Page {
  const linking = html`<p>
      Or, from now on, sign in with the account that your organization gave you.
    </p>
    <form method="post" action="/oidc/link">
      <input type="hidden" name="link" value="${token}" />
      <div class="buttons"><button>Link my work account</button></div>
    </form>`;
  return barePage(
    c,
    `Welcome, ${name}`,
    html`<p>
        The desk has no passwords. You sign in with a passkey, which your device unlocks with your
        PIN, fingerprint or face.
      </p>
      ${passkeyForm({ action: '/link/enroll', hidden: { link: token }, ceremony: 'enroll', options, submit: 'Make my passkey' })}
      ${hasProvider && linking}`,
  );
}
