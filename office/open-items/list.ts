import { once } from 'node:events';
import { CHECK_SETUP } from '../../domain/actions.ts';
import { isAlteredProblem } from '../../domain/integrity.ts';
import {
  forRoles,
  inOrderOfUrgency,
  withoutFutileApprovals,
  type OpenItem,
} from '../../domain/open-items.ts';
import { asProblem, Problem } from '../../domain/problem.ts';
import type { Run } from '../../domain/runs/run.ts';
import { ROLES } from '../../domain/settings/people.ts';
import { allRuns } from '../../store/ledger/runs.ts';
import { BACKUP_PARTS } from '../backup/open-items.ts';
import { FEED_PARTS } from '../feed/open-items.ts';
import { JOB_LIST_PARTS } from '../jobs.ts';
import type { ListContext, ListPart, Look } from './part.ts';
import { RUN_PARTS } from './runs.ts';
import { SERVER_PARTS, WORKER_PART } from './servers.ts';
import { alteredItem, SETUP_PARTS } from './setup.ts';

// A little more than a call to Temporal gets, so that its own error arrives first.
const PATIENCE_MS = 6000;

const NO_ANSWER = new Problem('There was no answer in time.');

interface Unknown {
  readonly subject: string;
  readonly problem: Problem;
}

/** All that needs doing, the most urgent first. It never throws: what it cannot find out is an item. */
export function openItems(context: ListContext): Promise<OpenItem[]> {
  const parts = [
    ...SERVER_PARTS,
    WORKER_PART,
    ...SETUP_PARTS,
    ...BACKUP_PARTS,
    ...RUN_PARTS,
    ...FEED_PARTS,
    ...JOB_LIST_PARTS,
  ];
  return itemsOf(context, parts);
}

/** Only the part of the list that says which of the worker's servers are down. */
export function serverItems(context: ListContext): Promise<OpenItem[]> {
  return itemsOf(context, SERVER_PARTS);
}

export async function itemsOf(
  context: ListContext,
  parts: readonly ListPart[],
): Promise<OpenItem[]> {
  let runs: Promise<Run[]> | undefined;
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), PATIENCE_MS);
  const tooLate = once(deadline.signal, 'abort').then(() => Promise.reject(NO_ANSWER));
  const look: Look = {
    ...context,
    now: new Date(),
    runs: () => (runs ??= allRuns(context.ledger)),
    signal: deadline.signal,
  };

  const items: OpenItem[] = [];
  const unknowns: Unknown[] = [];
  const outcomes = await Promise.allSettled(
    parts.map(async (part) => Promise.race([part.items(look), tooLate])),
  );
  clearTimeout(timer);
  for (const [index, outcome] of outcomes.entries()) {
    if (outcome.status === 'fulfilled') items.push(...outcome.value);
    else
      unknowns.push({ subject: parts[index]?.subject ?? '', problem: asProblem(outcome.reason) });
  }

  const altered = unknowns.find(({ problem }) => isAlteredProblem(problem));
  if (altered && !items.some(({ code }) => code === 'record-altered'))
    items.push(alteredItem(altered.problem.message, look.now));
  return inOrderOfUrgency([
    ...withoutFutileApprovals(items),
    ...incompleteItems(unknowns, look.now),
  ]);
}

/** For every role, since anyone's work may be in the part that is missing. */
export function incompleteItems(unknowns: readonly Unknown[], since: Date): OpenItem[] {
  const [first] = unknowns;
  if (!first) return [];
  const subjects = new Intl.ListFormat('en-US', { type: 'disjunction' }).format(
    unknowns.map(({ subject }) => subject),
  );
  return forRoles(ROLES, {
    code: 'list-incomplete',
    severity: 'failure',
    title: 'This list is not complete',
    detail: `There may be more to do, because ssnv could not check ${subjects}. ${first.problem.message}`,
    since,
    action: CHECK_SETUP,
  });
}
