import { Problem } from '../../domain/problem.ts';
import { CALLBACK_PATH } from '../../domain/settings/oidc.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import type { Attempt } from '../../store/oidc/provider.ts';

export type { Attempt };

/** Begins a sign-in at the provider. This is the first thing to load its library. */
export async function askProvider(
  { desk }: Settings,
  options: { readonly askAgain: boolean },
): Promise<Attempt> {
  if (!desk.oidc) throw new Problem('Single sign-on is not set up.', { next: 'Set desk.oidc.' });
  const { beginSignIn } = await import('../../store/oidc/provider.ts');
  return beginSignIn(desk.oidc, `${desk.url}${CALLBACK_PATH}`, options);
}
