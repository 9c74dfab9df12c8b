import type { Person } from './people.ts';
import type { Settings } from './settings.ts';

/** The settings that are the office's rather than one machine's. They hold no secret. */
export interface PublishedSettings {
  readonly terms: Pick<
    Settings,
    'timeZone' | 'employer' | 'approval' | 'followUp' | 'cases' | 'file'
  >;
  /** Its URL has no account in it. */
  readonly source: Pick<Settings['source'], 'url' | 'table' | 'columns' | 'dateOrder'>;
  /** For others to read. The worker never goes by it. */
  readonly people: readonly ListedPerson[];
  readonly deskUrl?: string;
  readonly home: string;
  /** Of the worker's settings file, to tell whether it has been edited since. */
  readonly fileHash: string;
}

export interface ListedPerson extends Pick<Person, 'name' | 'roles'> {
  readonly email: string | null;
  readonly publicKey: string | null;
  readonly passkeys: number;
}

export function listed({ name, roles, email, publicKey, passkeys }: Person): ListedPerson {
  return {
    name,
    roles,
    email: email ?? null,
    publicKey: publicKey ?? null,
    passkeys: passkeys?.length ?? 0,
  };
}

export function publishable(settings: Settings, home: string, fileHash: string): PublishedSettings {
  const { timeZone, employer, approval, followUp, cases, file } = settings;
  const { url, table, columns, dateOrder } = settings.source;
  return {
    terms: { timeZone, employer, approval, followUp, cases, file },
    source: { url: url && withoutAccount(url), table, columns, dateOrder },
    people: settings.people.map(listed),
    deskUrl: settings.desk.url,
    home,
    fileHash,
  };
}

/** A machine keeps only its own way to each server. */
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
  // The worker's "localhost" has some other name everywhere else.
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
