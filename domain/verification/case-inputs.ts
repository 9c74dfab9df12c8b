import { declareInputs, optionsFrom } from '../inputs.ts';
import { CAUSES } from './case-causes.ts';
import { DELIVERIES, STAGES } from './cases.ts';

export const CASE_FILTER_INPUTS = declareInputs({
  stage: {
    kind: 'choice',
    label: 'Stage',
    options: optionsFrom(STAGES, (text) => text),
    help: 'only cases at this stage',
  },
  outcome: {
    kind: 'choice',
    label: 'Cause',
    options: [['', 'Any'], ...optionsFrom(CAUSES, ({ label }) => label)],
    placeholder: 'cause',
    help: 'only cases with this cause',
    isUnmarked: true,
  },
  idleDays: {
    kind: 'days',
    label: 'No action for',
    placeholder: 'n',
    help: 'only cases with no action for this many days',
    isUnmarked: true,
  },
  search: {
    kind: 'search',
    label: 'Name or ID',
    placeholder: 'text',
    help: 'only cases with this in the name or ID',
    isUnmarked: true,
  },
  department: {
    kind: 'text',
    label: 'Department',
    placeholder: 'name',
    help: 'only cases in this department',
    isUnmarked: true,
  },
});

/**
 * The inputs of the actions on cases. The desk has one form for all of them, so there the `text`
 * field holds either the note or the reason.
 */
export const CASE_INPUTS = declareInputs({
  employees: {
    kind: 'text',
    label: 'Employees',
    repeatable: true,
    only: 'command',
    isArgument: true,
  },
  text: {
    kind: 'text',
    label: 'Note or reason',
    help: 'the note',
    hint: "Each attempt that you write down is the employer's defense against IRS penalties.",
    isUnmarked: true,
  },
  reason: {
    kind: 'text',
    label: 'Note or reason',
    only: 'command',
    placeholder: 'text',
    help: "why, for the case's record",
  },
  delivery: {
    kind: 'choice',
    label: 'Delivery',
    options: [['', 'Not recorded'], ...optionsFrom(DELIVERIES, (text) => text)],
    placeholder: 'how',
    help: "how the letters are delivered, for each case's record",
    isUnmarked: true,
  },
  all: { kind: 'checkbox', label: 'All in this list', only: 'desk' },
  /** What the form of version 0.2.0 sent in place of `all`. */
  which: { kind: 'text', label: 'Which cases', only: 'desk' },
});
