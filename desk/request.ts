import type { HttpBindings } from '@hono/node-server';
import type { Context, Hono } from 'hono';
import type { RunStatus } from '../domain/runs/status.ts';
import type { Role } from '../domain/settings/people.ts';
import type { ActionContext } from '../office/context.ts';
import type { SignedInUser } from '../office/people/sign-in.ts';
import type { Flashes, Flash } from './actions/flash.ts';
import type { Tasks } from './actions/tasks.ts';
import type { UploadBudget } from './actions/uploads.ts';
import type { Html } from './html/html.ts';

/**
 * What all requests share. Only tasks, their uploads and flashes are kept in memory, and none of
 * them needs to survive a restart.
 */
export interface Desk {
  readonly context: () => Omit<ActionContext, 'caller'>;
  readonly log: Record<
    'info' | 'warn' | 'error',
    (message: string, meta?: Record<string, unknown>) => void
  >;
  /** Each job's additions to the desk, by the name of the job's folder. */
  readonly jobs: Readonly<Record<string, JobDesk>>;
  readonly tasks: Tasks;
  readonly uploads: UploadBudget;
  readonly flashes: Flashes;
}

/** One request of someone who is signed in. */
export interface DeskRequest extends SignedInUser {
  readonly desk: Desk;
  readonly session: string;
  /** The network address of their browser. */
  readonly address: string;
  /**
   * The context for pages that only read. An action gets its own context, which can ask the user
   * questions.
   */
  readonly context: ActionContext;
  readonly flash: Flash | undefined;
}

export interface DeskEnv {
  Bindings: HttpBindings;
  Variables: {
    request: DeskRequest;
    /** Set when the answer is a page that updates by itself. */
    isChanging?: true;
  };
}

export type DeskContext = Context<DeskEnv>;
export type DeskRoutes = Hono<DeskEnv>;

/** What a job adds to the desk, beyond the pages that every run gets from its declaration. */
export interface JobDesk {
  /** A page of the job's own that can start a run too. The usual form links to it. */
  readonly otherStart?: Pick<NavLink, 'path' | 'text'>;
  readonly routes: DeskRoutes;
  readonly links: readonly NavLink[];
  /** On the first page, under what there is to do. */
  overview?(request: DeskRequest): Promise<Overview>;
  /** The steps that people take once the workflow has ended. */
  laterSteps?(request: DeskRequest, status: RunStatus): Promise<Step[]>;
  /** Shown in place of the plain list of a run's files. */
  files?(request: DeskRequest, status: RunStatus): Html;
}

export interface Step {
  readonly text: string;
  readonly isDone: boolean;
  /** It will not be taken. */
  readonly isSkipped?: boolean;
}

export interface NavLink {
  readonly path: string;
  readonly text: string;
  /** Only users with this role see the link. */
  readonly role?: Role;
}

export interface Overview {
  readonly body: Html;
  /** It is still being worked out, so the page updates by itself. */
  readonly isChanging: boolean;
}
