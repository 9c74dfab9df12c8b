import type { HttpBindings } from '@hono/node-server';
import type { Context, Hono } from 'hono';
import type { Role } from '../domain/settings/people.ts';
import type { Office } from '../office/office.ts';
import type { Visitor } from '../office/people/door.ts';
import type { Flashes, Flash } from './actions/flash.ts';
import type { Tasks } from './actions/task.ts';
import type { UploadBudget } from './actions/uploads.ts';
import type { JobDesk } from './job-desk.ts';

/** What all requests share. Only tasks, their uploads and flashes are kept in memory, and none must last. */
export interface Desk {
  readonly office: () => Omit<Office, 'caller'>;
  readonly log: Record<
    'info' | 'warn' | 'error',
    (message: string, meta?: Record<string, unknown>) => void
  >;
  /** By the name of each one's folder. */
  readonly jobs: Readonly<Record<string, JobDesk>>;
  readonly tasks: Tasks;
  readonly uploads: UploadBudget;
  readonly flashes: Flashes;
}

/** One request of someone who is signed in. */
export interface Visit extends Visitor {
  readonly desk: Desk;
  readonly session: string;
  /** For looking. An action gets one of its own, which can ask questions. */
  readonly office: Office;
  readonly flash: Flash | undefined;
}

export interface DeskEnv {
  Bindings: HttpBindings;
  Variables: { visit: Visit };
}

export type DeskContext = Context<DeskEnv>;
export type DeskRoutes = Hono<DeskEnv>;

export function hasRole({ person }: Visitor, role: Role | undefined): boolean {
  return role === undefined || person.roles.includes(role);
}

/** `path` with those of the parameters that have a value. */
export function withQuery(
  path: string,
  parameters: Readonly<Partial<Record<string, string | number>>>,
): string {
  const given = Object.entries(parameters).flatMap(([name, value]): [string, string][] =>
    value ? [[name, String(value)]] : [],
  );
  return given.length > 0 ? `${path}?${new URLSearchParams(given).toString()}` : path;
}
