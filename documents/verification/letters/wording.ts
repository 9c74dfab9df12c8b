import type { CaseCause } from '../../../domain/verification/case-causes.ts';

/** All the words of a letter, in one language. */
export interface LetterWording {
  /**
   * For each cause: the title, what was found, what we ask, and what the employee should do if
   * payroll's details are already right.
   */
  readonly causes: Readonly<
    Record<CaseCause, readonly [title: string, finding: string, request: string, ifCorrect: string]>
  >;
  readonly greeting: (name: string) => string;
  readonly purpose: string;
  readonly howToReply: (contact: string, replyBy: string) => string;
  readonly reassurance: string;
  readonly head: readonly [onRecord: string, correction: string];
  readonly fields: Readonly<Record<'first' | 'middle' | 'last' | 'ssn' | 'birthDate', string>>;
  readonly none: string;
  readonly corrected: string;
  readonly signature: readonly [signature: string, date: string];
  readonly closing: (employer: string) => string;
}
