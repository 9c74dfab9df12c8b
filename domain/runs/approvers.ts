import type { ListedPerson } from '../settings/published.ts';
import type { Settings } from '../settings/settings.ts';

/** Who works in the office, and the rules by which they approve. */
export interface Staff {
  readonly people: readonly ListedPerson[];
  readonly approval: Pick<Settings['approval'], 'required' | 'allowOwnRun'>;
}

/** Whether enough people could approve a run that this person starts. Null stands for the schedule. */
export function canBeApproved({ people, approval }: Staff, starter: string | null): boolean {
  const able = people.filter(
    (person) =>
      person.roles.includes('approver') &&
      canSign(person) &&
      (approval.allowOwnRun || person.name !== starter),
  );
  return able.length >= approval.required;
}

/** Those who can start a run and leave enough approvers: the clerks among them, if there are any. */
function suitableStarters(staff: Staff): string[] {
  const suitable = staff.people.filter(
    (person) => canSign(person) && canBeApproved(staff, person.name),
  );
  const clerks = suitable.filter(({ roles }) => roles.includes('clerk'));
  return (clerks.length > 0 ? clerks : suitable).map(({ name }) => name);
}

/** Says why a run that this person starts could not be approved, and what to do. Undefined if it could. */
export function whyNotApprovable(staff: Staff, starter: string): string | undefined {
  if (canBeApproved(staff, starter)) return undefined;
  if (!canBeApproved(staff, null))
    return 'The office has too few approvers who can sign, so this run could not be approved. Ask ops to add one.';
  const others = new Intl.ListFormat('en-US', { type: 'disjunction' }).format(
    suitableStarters(staff),
  );
  return `If you start this run, you cannot approve it, and it cannot be approved without you. ${others ? `Ask ${others} to start it.` : 'Ask ops to add a clerk or another approver.'}`;
}

function canSign({ publicKey, passkeys }: ListedPerson): boolean {
  return publicKey !== null || passkeys > 0;
}
