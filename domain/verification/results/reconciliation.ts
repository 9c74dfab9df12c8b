import { maskNumbers } from '../../secrecy.ts';
import { submissionLayout } from '../submission-record.ts';
import { outcomeOf, type Outcome, type OutcomeCounts } from './outcomes.ts';
import { resultsLayout } from './results-file.ts';

const NOT_SENT = 'no such employee was in the file';

export interface Answer {
  readonly employeeId: string;
  readonly outcome: Outcome;
  readonly deceased: boolean;
}

export interface UnmatchedRecord {
  readonly line: number;
  readonly employeeId: string;
  readonly reason: string;
}

/**
 * Accounts for one sent file: `sent` equals the sum of the outcomes plus the missing records.
 * `unmatched` counts the results that answer no record in that file.
 */
export interface Reconciliation {
  readonly run: string;
  readonly part: number;
  readonly confirmation: string;
  readonly sent: number;
  readonly outcomes: OutcomeCounts;
  readonly unmatched: number;
  readonly missing: number;
  readonly unmatchedRecords: readonly UnmatchedRecord[];
  readonly missingEmployees: readonly string[];
}

export interface ResultsImported extends Reconciliation {
  readonly alreadyImported: boolean;
  readonly emailed: boolean;
}

/**
 * A results file's records, indexed by employee ID. They stay as text, because parsing a quarter of
 * a million at once takes too much memory.
 */
export interface IndexedResults {
  readonly lines: readonly string[];
  readonly indexesById: ReadonlyMap<string, readonly number[]>;
}

export function indexResults(lines: readonly string[]): IndexedResults {
  const indexesById = new Map<string, number[]>();
  lines.forEach((line, index) => {
    const id = resultsLayout.readField(line, 'employeeId');
    const indexes = indexesById.get(id);
    if (indexes) indexes.push(index);
    else indexesById.set(id, [index]);
  });
  return { lines, indexesById };
}

/** Matches the records of one sent file, one at a time, to the records of a results file. */
export class Matcher {
  readonly #results: IndexedResults;
  /** For each result: null once it is matched, or why it is not. */
  readonly #verdicts: (string | null)[];

  constructor(results: IndexedResults) {
    this.#results = results;
    this.#verdicts = results.lines.map(() => NOT_SENT);
  }

  answerTo(sent: string): Answer | null {
    const employeeId = submissionLayout.readField(sent, 'employeeId');
    let chosen: { readonly index: number; readonly answer: Answer } | undefined;
    for (const index of this.#results.indexesById.get(employeeId) ?? []) {
      const result = this.#results.lines[index] ?? '';
      const difference = differenceBetween(result, sent);
      this.#verdicts[index] = difference ?? 'repeats another record';
      // If SSA answered twice for one employee, a mismatch wins over "verified".
      if (difference || (chosen && chosen.answer.outcome !== 'verified')) continue;
      const deceased = /y/i.test(resultsLayout.readField(result, 'death'));
      chosen = {
        index,
        answer: {
          employeeId,
          outcome: outcomeOf(resultsLayout.readField(result, 'code'), deceased),
          deceased,
        },
      };
    }
    if (!chosen) return null;
    this.#verdicts[chosen.index] = null;
    return chosen.answer;
  }

  unmatched(): UnmatchedRecord[] {
    return this.#verdicts.flatMap((reason, index) => {
      if (reason === null) return [];
      const id = resultsLayout.readField(this.#results.lines[index] ?? '', 'employeeId');
      // An ID that we did not send could be anything, so it is masked if it resembles an SSN.
      const employeeId =
        reason === NOT_SENT && /(\d\W?){7}|\d{2}-\d{4}/.test(id) ? maskNumbers(id) : id;
      return [{ line: index + 1, employeeId, reason }];
    });
  }
}

function differenceBetween(result: string, sent: string): string | undefined {
  const differs = (field: 'last' | 'first' | 'middle' | 'birthDate'): boolean =>
    resultsLayout.readField(result, field) !== submissionLayout.readField(sent, field);
  const visibleDigits = resultsLayout.readField(result, 'ssn').replace(/^.*x/i, '');
  if (!submissionLayout.readField(sent, 'ssn').endsWith(visibleDigits))
    return 'the SSN is not the one that was sent';
  if (differs('last') || differs('first') || differs('middle'))
    return 'the name is not the one that was sent';
  const hasOtherBirthDate =
    differs('birthDate') && /[1-9]/.test(resultsLayout.readField(result, 'birthDate'));
  return hasOtherBirthDate ? 'the birth date is not the one that was sent' : undefined;
}
