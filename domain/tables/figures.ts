// The yearly figures, as a form gives them. They become the same transactions that a file would hold.
import { type Input, declareInputs } from '../inputs.ts';
import { InputProblems, Problem, UsageProblem } from '../problem.ts';
import { mayHoldPartOfSsn, mayHoldSsn } from '../secrecy.ts';
import { capitalized } from '../words.ts';
import type { Transaction } from './entry.ts';
import { type ParameterName, PARAMETERS } from './parameters.ts';
import { readTransactions } from './transactions.ts';

const LONGEST_REFERENCE = 200;

export const FIGURE_NAMES = Object.keys(PARAMETERS) as ParameterName[];

const figureInputs = FIGURE_NAMES.map((name) => [
  name,
  { kind: 'text', label: capitalized(PARAMETERS[name].label), isUnmarked: true },
]);

export const FIGURES_INPUTS = declareInputs({
  ...(Object.fromEntries(figureInputs) as Record<
    ParameterName,
    { kind: 'text'; label: string; isUnmarked: true }
  >),
  reference: {
    kind: 'text',
    label: 'Where the new figures come from',
    required: true,
    hint: "Such as SSA's notice in the Federal Register. The approver sees it, and it is kept.",
  },
});

export type TypedFigures = Readonly<Partial<Record<keyof typeof FIGURES_INPUTS, string>>>;

/** The day from which a year's figures hold. */
export function firstDayOf(year: string): string {
  if (/^20\d{2}$/.test(year)) return `${year}-01-01`;
  throw new UsageProblem('The year must be from 2000 to 2099.', { next: 'Choose another year.' });
}

/** A transaction for each figure that was typed. Throws all that is wrong at once. */
export function figureTransactions(year: string, typed: TypedFigures): Transaction[] {
  const effective = firstDayOf(year);
  const { reference = '' } = typed;
  const names = FIGURE_NAMES.filter((name) => typed[name]);
  if (names.length === 0) throw new UsageProblem('Type at least one new figure.');

  const problems = new Map<string, Problem>();
  const refuse = (input: Input, fault: string): void => {
    problems.set(input.name, new Problem(`"${input.label}" ${fault}.`, { input }));
  };
  const transactions = names.flatMap((key, index) => {
    const value = typed[key] ?? '';
    if (mayHoldSsn(value)) refuse(FIGURES_INPUTS[key], 'holds what looks like an SSN');
    // Rows count from 2, as they do under the headings of the run's archived file.
    const row = {
      number: index + 2,
      values: { table: 'parameters', key, value, effective, reference },
    };
    return readTransactions([row], 'point', (_row, column, fault) => {
      if (column === 'value') refuse(FIGURES_INPUTS[key], fault);
    });
  });
  if (reference === '') refuse(FIGURES_INPUTS.reference, 'is needed');
  if (reference.length > LONGEST_REFERENCE)
    refuse(FIGURES_INPUTS.reference, `can have up to ${LONGEST_REFERENCE} characters`);
  if (mayHoldPartOfSsn(reference)) refuse(FIGURES_INPUTS.reference, 'holds what looks like an SSN');
  if (problems.size > 0) throw new InputProblems([...problems.values()]);
  return transactions;
}
