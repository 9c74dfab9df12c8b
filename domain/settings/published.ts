import { rolesOf, type Person, type Role } from './people.ts';
import type { Settings } from './settings.ts';

/**
 * The settings that apply to the whole office rather than to one machine. The worker publishes them
 * for the other machines to use, so they hold no secret.
 */
export interface PublishedSettings {
  readonly terms: Pick<
    Settings,
    'timeZone' | 'employer' | 'approval' | 'followUp' | 'cases' | 'file'
  >;
  /** The payroll source. The user name and password are removed from its URL. */
  readonly source: Pick<
    Settings['source'],
    'url' | 'table' | 'columns' | 'dateOrder' | 'staleAfter'
  >;
  /**
   * For display only. The worker decides who may sign from its own settings, never from this list.
   */
  readonly people: readonly ListedPerson[];
  readonly deskUrl?: string;
  readonly home: string;
  /** The hash of the worker's settings file, which shows whether the file has been edited since. */
  readonly fileHash: string;
}

export interface ListedPerson extends Pick<Person, 'name' | 'roles'> {
  readonly email: string | null;
  readonly publicKey: string | null;
  readonly passkeys: number;
  /** Those of `roles` that only the sign-in provider gives. Absent without an account there. */
  readonly providerRoles?: readonly Role[];
}

export function listed(person: Person): ListedPerson {
  const { name, roles, email, publicKey, passkeys, account } = person;
  return {
    name,
    roles: rolesOf(person),
    email: email ?? null,
    publicKey: publicKey ?? null,
    passkeys: passkeys?.length ?? 0,
    ...(account && { providerRoles: account.roles.filter((role) => !roles.includes(role)) }),
  };
}

export function publishable(settings: Settings, home: string, fileHash: string): PublishedSettings {
  const { timeZone, employer, approval, followUp, cases, file } = settings;
  const { url, table, columns, dateOrder, staleAfter } = settings.source;
  return {
    terms: { timeZone, employer, approval, followUp, cases, file },
    source: { url: url && withoutAccount(url), table, columns, dateOrder, staleAfter },
    people: settings.people.map(listed),
    deskUrl: settings.desk.url,
    home,
    fileHash,
  };
}

/**
 * Overrides a machine's own settings with the published ones. The machine keeps its own connection
 * details, such as its account on the payroll source's server.
 */
export function obeying(own: Settings, { terms, source, deskUrl }: PublishedSettings): Settings {
  const url = canReach(own, source) ? source.url && own.source.url : source.url;
  return {
    ...own,
    ...terms,
    desk: { ...own.desk, url: deskUrl },
    source: { ...own.source, dateOrder: undefined, ...source, url },
  };
}

/** Whether these settings have an account on the server of the office's payroll source. */
export function canReach(own: Settings, { url }: PublishedSettings['source']): boolean {
  if (url === undefined) return true;
  if (own.source.url === undefined) return false;
  const theirs = new URL(url);
  const ours = new URL(withoutAccount(own.source.url));
  // Other machines know the worker's "localhost" by another name, so the hosts cannot be compared.
  const isLocal = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(theirs.hostname);
  return (
    theirs.pathname === ours.pathname &&
    theirs.port === ours.port &&
    (isLocal || theirs.hostname === ours.hostname)
  );
}

function withoutAccount(address: string): string {
  const { hostname, port, pathname } = new URL(address);
  return `mysql://${hostname.toLowerCase()}:${port || 3306}${pathname}`;
}
