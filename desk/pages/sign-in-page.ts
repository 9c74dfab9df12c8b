import type { Context } from 'hono';
import { html } from 'hono/html';
import type { Challenges } from '../guards/challenges.ts';
import { addressOf } from '../guards/request.ts';
import { passkeyForm } from '../html/forms.ts';
import type { Html } from '../html/html.ts';
import { barePage } from '../html/layout.ts';
import { withQuery } from '../paths.ts';
import type { Desk } from '../request.ts';

/** Offers each way to sign in. `next` is the page that was asked for. */
export function waysToSignIn(
  c: Context,
  desk: Desk,
  challenges: Challenges,
  { next, notice }: { readonly next: string | undefined; readonly notice: Html | undefined },
): Response | Promise<Response> {
  const options = {
    challenge: challenges.giveOut(),
    rpId: addressOf(desk).hostname,
    userVerification: 'required',
  };
  const hasProvider = desk.context().settings.desk.oidc !== undefined;
  // A link, because the content security policy lets no form lead to another site.
  const singleSignOn = html`<p>
    <a class="button primary" href="${withQuery('/oidc/start', { next })}"
      >Sign in with your work account</a
    >
  </p>`;
  const passkey = passkeyForm({
    action: withQuery('/sign-in', { next }),
    ceremony: 'sign',
    options,
    submit: 'Sign in with a passkey',
    isSecondary: hasProvider,
  });
  return barePage(
    c,
    'Sign in',
    html`${notice} ${hasProvider && singleSignOn} ${passkey}
    ${!hasProvider && html`<p class="small">No passkey on this device? Ask ops for an invitation.</p>`}`,
  );
}
