import { onRequest, notice } from '../activities.ts';
import type { Answered } from '../definitions.ts';
import { bestEffort, orFailure } from '../failures.ts';

/**
 * Brings the open cases up to date. It is a workflow because only the worker can compare payroll
 * with what was sent.
 */
export async function caseRefresh(): Promise<Answered<void>> {
  return orFailure(() => onRequest('Compare the open cases with payroll').refreshCases());
}

/** Tells staff of the cases that nobody has acted on for a while. */
export async function caseReminder(): Promise<Answered<void>> {
  return orFailure(async () => {
    await bestEffort(onRequest('Compare the open cases with payroll').refreshCases());
    await notice('Email the neglected cases').remindOfCases();
  });
}
