import { opsCommand } from '../../domain/actions.ts';
import { Problem } from '../../domain/problem.ts';
import { addressesFor } from '../../domain/settings/audiences.ts';
import { CALLBACK_PATH, type OidcSettings } from '../../domain/settings/oidc.ts';
import { keysOf } from '../../domain/settings/people.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { say } from '../../domain/wording.ts';

export async function checkProvider(settings: Settings, oidc: OidcSettings): Promise<string> {
  if (settings.desk.url === undefined)
    throw new Problem('Single sign-on is set up, but the desk is not.', { next: 'Set desk.url.' });
  const callback = settings.desk.url + CALLBACK_PATH;
  const { tryProvider } = await import('../../store/oidc/provider.ts');
  await tryProvider(oidc, callback);

  if (addressesFor(settings, 'ops').length === 0)
    throw new Problem('No address is listed for ops, so nobody can enroll a first passkey.', {
      next: 'Set mail.to.ops.',
    });
  const givesRoles = Object.values(oidc.roles).flat().length > 0;
  const unknown = settings.people
    .filter((person) => keysOf(person).length > 0 && !person.email && !person.account)
    .map(({ name }) => name);
  if (givesRoles && unknown.length > 0)
    throw new Problem(
      `No email address is listed for ${unknown.join(', ')}. Any new account could be theirs, so it cannot approve their runs, nor they its runs.`,
      {
        next: say`Give each the address that the provider has for them: ${opsCommand('people add NAME --role ROLE --email ADDRESS')}`,
      },
    );
  return `${oidc.issuer} answers, and did not refuse the client's secret\nOnly a sign-in can show that it sends the roles, and allows the callback ${callback}`;
}
