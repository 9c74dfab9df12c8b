// The one list of what needs doing. An item is worked out from how things stand, so it disappears
// when its cause does, and nobody ticks it off.
import type { Action } from './actions.ts';
import type { Role } from './settings/people.ts';

/** From the mildest. A task is ordinary work, a warning is overdue or at risk, and a failure stops the office. */
export const SEVERITIES = ['task', 'warning', 'failure'] as const;

export type Severity = (typeof SEVERITIES)[number];

/** Scripts and monitors match on these, so none may be renamed. */
export const ITEM_CODES = [
  'first-steps',
  'payroll-stale',
  'feed-failed',
  'feed-held',
  'schedule-missing',
  'schedule-paused',
  'period-missed',
  'run-parked',
  'run-lost',
  'no-approver',
  'approval-due',
  'run-rejected',
  'upload-due',
  'results-due',
  'results-missing',
  'cases-due',
  'records-held',
  'files-to-collect',
  'record-altered',
  'backup-old',
  'people-unconfirmed',
  'certificate-expiring',
  'clock-differs',
  'folder-unavailable',
  'server-down',
  'worker-down',
  'list-incomplete',
] as const;

export type ItemCode = (typeof ITEM_CODES)[number];

/** It names no employee, because it goes into emails and Temporal's history. */
export interface OpenItem {
  readonly code: ItemCode;
  /** Who must act. Something that two roles can put right is listed once for each. */
  readonly role: Role;
  readonly severity: Severity;
  /** What to do or what is wrong, in a few words and without a period. */
  readonly title: string;
  /** Whole sentences that follow the title. */
  readonly detail: string;
  /** Since when it has been so. If that cannot be known, it is when the list was made. */
  readonly since: Date;
  readonly run?: string;
  /** Tells apart items that share a code and a run, and that end separately: which server, for example. */
  readonly subject?: string;
  /** The place to act. */
  readonly action: Action;
  /** People who have the role, but may not do this: the run's starter, for example. */
  readonly notFor?: readonly string[];
  /** Emails of its own already remind people of it, so the daily email leaves it out. */
  readonly hasOwnReminder?: boolean;
}

export function messageOf({ title, detail }: OpenItem): string {
  return `${title}. ${detail}`;
}

export function isFor(
  { role, notFor }: OpenItem,
  person: { readonly name: string; readonly roles: readonly Role[] },
): boolean {
  return person.roles.includes(role) && !notFor?.includes(person.name);
}

export function forRoles(roles: readonly Role[], item: Omit<OpenItem, 'role'>): OpenItem[] {
  return roles.map((role) => ({ ...item, role }));
}

/** The gravest first, and among equals the oldest. */
export function inOrderOfUrgency(items: readonly OpenItem[]): OpenItem[] {
  const rank = ({ severity }: OpenItem): number => SEVERITIES.indexOf(severity);
  return items.toSorted((a, b) => rank(b) - rank(a) || a.since.getTime() - b.since.getTime());
}

/** Whether they differ only in their role. Two runs may have items that read alike. */
export function isSameItem(a: OpenItem, b: OpenItem): boolean {
  return a.run === b.run && messageOf(a) === messageOf(b);
}

/** Leaves out the copies of an item for further roles, for a list that is not split by role. */
export function withoutRepeats(items: readonly OpenItem[]): OpenItem[] {
  return items.filter(
    (item, index) => items.findIndex((other) => isSameItem(other, item)) === index,
  );
}

/** Nobody is asked to decide a run that Temporal has lost, since the decision could not be sent. */
export function withoutFutileApprovals(items: readonly OpenItem[]): OpenItem[] {
  const lost = new Set(items.filter(({ code }) => code === 'run-lost').map(({ run }) => run));
  return items.filter(({ code, run }) => code !== 'approval-due' || !lost.has(run));
}
