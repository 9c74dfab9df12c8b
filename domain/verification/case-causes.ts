// Why a case opens, and what staff should do about each cause.
import { onTerminal } from '../wording.ts';
import { HOLD_REASONS, type HoldReason } from './reasons.ts';
import { MISMATCHES, type Explanation, type Outcome } from './results/outcomes.ts';

/**
 * The reasons for a hold that open a case, because they may need the employee's help. An unusable
 * ID opens none, since payroll can correct that alone.
 */
export type CaseHold = Exclude<HoldReason, 'id-unusable'>;
export type CaseCause = Exclude<Outcome, 'verified'> | CaseHold;

const CORRECT_IT =
  'Correct the record in payroll. The case then closes by itself, and the next run sends them.';
const ASK_AGAIN = 'If no answer comes, ask again by December 31, and once more in the next year.';

export const CAUSES: Readonly<Record<CaseCause, Explanation>> = {
  ...MISMATCHES,
  'ssn-missing': {
    label: HOLD_REASONS['ssn-missing'],
    meaning: 'Payroll has no SSN for this employee, so they cannot be sent.',
    steps: [
      ['Ask the employee for their SSN', onTerminal(' (`ssnv cases letter`)'), '.'],
      CORRECT_IT,
      ASK_AGAIN,
    ],
  },
  'ssn-impossible': {
    label: HOLD_REASONS['ssn-impossible'],
    meaning: 'The number in payroll cannot be an SSN, so they cannot be sent.',
    steps: [
      [
        "Look for a typo in payroll's own records. If there is none, ask the employee",
        onTerminal(' (`ssnv cases letter`)'),
        '.',
      ],
      CORRECT_IT,
      ASK_AGAIN,
    ],
  },
  'name-unreadable': {
    label: HOLD_REASONS['name-unreadable'],
    meaning:
      'The name in payroll cannot be spelled for SSA without guessing, so they cannot be sent.',
    steps: [
      [
        'If the export garbled it, export it again. Otherwise ask the employee for the spelling on their card',
        onTerminal(' (`ssnv cases letter`)'),
        '.',
      ],
      CORRECT_IT,
    ],
  },
};

export function isHold(cause: string): cause is CaseHold {
  return cause in HOLD_REASONS && cause in CAUSES;
}
