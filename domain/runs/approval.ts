import { Problem } from '../problem.ts';
import { ASK_TO_VERIFY } from '../integrity.ts';
import { mayBeSamePerson } from '../people/same-person.ts';
import { rolesOf, type Identity } from '../settings/people.ts';
import { onTerminal, say, type Wording } from '../wording.ts';
import type { SignedDecision } from './messages.ts';
import type { Run } from './run.ts';
import { decisionStatement } from './signatures.ts';
import { PASSKEY_PREFIX, whoSigned, type Roster } from './signers.ts';

export const REFUSALS = {
  malformed: 'the signal is not a well-formed decision',
  'unknown-key': "unknown key: it is not listed under people in the worker's settings",
  'people-unconfirmed': 'the office was restored, and ops have not confirmed the list of people',
  'bad-signature': 'its signature does not match',
  'other-run': 'it was signed for another run',
  'not-an-approver': 'the signer is not an approver',
  'own-run': 'nobody may approve their own run, and the signer started this one',
  'same-person': 'the signer may be the same person as someone who started or approved this run',
  'too-early': 'the run is still selecting, so there is nothing to decide yet',
  'other-digest': "it is for another digest than this run's",
  altered: 'what the run shows was altered in the ledger',
  'already-approved': 'the signer has already decided; another approver is needed',
  'already-decided': 'the run is already decided',
  expired: 'the run has expired',
  cancelled: 'the run was cancelled',
} as const;

export type Refusal = keyof typeof REFUSALS;

const NEXT_STEPS: Partial<Record<Refusal, Wording>> = {
  'unknown-key': onTerminal(
    "Have ops add your public key to people in the worker's settings.",
    'Ask ops for a new invitation.',
  ),
  'not-an-approver': onTerminal(
    "Use an approver's key (--as NAME), or have ops give you the role.",
    'Ask ops to give you the role.',
  ),
  'own-run': [
    'Another approver must decide.',
    onTerminal(' A one-person office can set approval.allowOwnRun.'),
  ],
  'same-person':
    'Another approver must decide. If they are two people, ask ops to list each with their own email address.',
  'other-digest': onTerminal(
    'The content is not what you named. Review this run, and use its digest.',
    'Reload this page, review it, and decide again.',
  ),
  'people-unconfirmed': onTerminal(
    'Decide again once ops have run: ssnv people confirm',
    'Ask ops to confirm it, and decide again.',
  ),
  altered: ASK_TO_VERIFY,
  'too-early': 'Wait for the email that asks for approval.',
  expired: 'Start a new run; its changes are not lost.',
};

export function refusalProblem(run: Run, refusal: Refusal): Problem {
  const state = refusal === 'already-decided' ? ` (it is ${run.state})` : '';
  return new Problem(`The decision on ${run.id} was not accepted: ${REFUSALS[refusal]}${state}.`, {
    next: NEXT_STEPS[refusal] ?? say`See where it stands: ${{ do: 'see-run', run: run.id }}`,
  });
}

/**
 * The rules for approving one run. The workflow keeps them in its own state, so that nobody can
 * loosen them by editing the ledger.
 */
export interface ApprovalTerms {
  readonly runId: string;
  /** Null until the run has finished selecting. */
  readonly digest: string | null;
  readonly approvalsNeeded: number;
  /**
   * Who may not approve: the person who started the run. Null if the Schedule started it, or if the
   * settings let people approve their own runs.
   */
  readonly barred: string | null;
}

export interface Ballot extends ApprovalTerms, Roster {
  readonly workflowId: string;
}

export type Judgement =
  | { readonly signer: string; readonly refusal: null }
  | { readonly signer: string | null; readonly refusal: Refusal };

/**
 * Checks one decision against the run's terms, and returns who signed it and any reason to refuse
 * it. It does not look at the run's other decisions.
 */
export async function judge(ballot: Ballot, decision: SignedDecision | null): Promise<Judgement> {
  if (!decision) return { signer: null, refusal: 'malformed' };
  const { person, fault } = await whoSigned(
    ballot,
    decisionStatement(ballot.workflowId, decision),
    decision,
  );
  if (!person) return { signer: null, refusal: fault };
  const signer = person.name;
  if (decision.runId !== ballot.runId) return { signer, refusal: 'other-run' };
  // The sign-in provider's roles count only at the desk, since a terminal never asks the provider.
  const roles = decision.publicKey.startsWith(PASSKEY_PREFIX) ? rolesOf(person) : person.roles;
  if (!roles.includes('approver')) return { signer, refusal: 'not-an-approver' };
  if (decision.verdict === 'approve' && ballot.barred !== null) {
    if (signer === ballot.barred) return { signer, refusal: 'own-run' };
    if (countAsOne(ballot, signer, ballot.barred)) return { signer, refusal: 'same-person' };
  }
  if (ballot.digest === null) return { signer, refusal: 'too-early' };
  if (decision.digest !== ballot.digest) return { signer, refusal: 'other-digest' };
  return { signer, refusal: null };
}

/**
 * Returns the verdict that the decisions add up to, or null if more approvals are needed. It checks
 * every decision again, so a forged row in the ledger cannot approve a run.
 */
export async function verdictOf(
  ballot: Ballot,
  decisions: readonly SignedDecision[],
): Promise<'approved' | 'rejected' | null> {
  const approvers: string[] = [];
  for (const decision of decisions) {
    const { signer, refusal } = await judge(ballot, decision);
    if (refusal !== null) continue;
    if (decision.verdict === 'reject') return 'rejected';
    if (!approvers.some((other) => countAsOne(ballot, signer, other))) approvers.push(signer);
    if (approvers.length >= ballot.approvalsNeeded) return 'approved';
  }
  return null;
}

/** Whether two names may stand for one human. Either may have been removed since it signed. */
export function countAsOne(
  { people, removedPeople = [] }: Roster,
  name: string,
  otherName: string,
): boolean {
  const entriesOf = (wanted: string): Identity[] => {
    const found = [...people, ...removedPeople].filter((each) => each.name === wanted);
    return found.length > 0 ? found : [{ name: wanted }];
  };
  return entriesOf(name).some((one) =>
    entriesOf(otherName).some((other) => mayBeSamePerson(one, other)),
  );
}
