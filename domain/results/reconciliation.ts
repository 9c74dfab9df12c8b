import type { ValuesOf } from '../layout.ts';
import { maskNumbers } from '../secrecy.ts';
import type { submissionLayout } from '../submission-record.ts';
import { outcomeOf, type Outcome, type OutcomeCounts } from './outcomes.ts';
import type { ResultRecord } from './results-file.ts';

type SentRecord = ValuesOf<typeof submissionLayout.fields>;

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

/** sent = each outcome + missing. Unmatched records answer nothing that was sent. */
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

/** Joins one results file to what one file sent, a record at a time. */
export class Matcher {
  readonly #results: readonly ResultRecord[];
  readonly #linesById: ReadonlyMap<string, readonly number[]>;
  /** By index of result: null once it is matched, or why it is not. */
  readonly #verdicts = new Map<number, string | null>();
  matched = 0;

  constructor(results: readonly ResultRecord[], linesById: ReadonlyMap<string, readonly number[]>) {
    this.#results = results;
    this.#linesById = linesById;
  }

  answerTo(sent: SentRecord): Answer | null {
    let chosen: { readonly index: number; readonly answer: Answer } | undefined;
    for (const index of this.#linesById.get(sent.employeeId) ?? []) {
      const result = this.#results[index];
      const difference = result && differenceBetween(result, sent);
      this.#verdicts.set(index, difference ?? 'repeats another record');
      if (!result || difference) continue;
      // Of two answers about one employee, "verified" is not the one to trust.
      if (chosen && chosen.answer.outcome !== 'verified') continue;
      const deceased = result.death.toUpperCase() === 'Y';
      chosen = {
        index,
        answer: {
          employeeId: sent.employeeId,
          outcome: outcomeOf(result.code, deceased),
          deceased,
        },
      };
    }
    if (!chosen) return null;
    this.#verdicts.set(chosen.index, null);
    this.matched++;
    return chosen.answer;
  }

  unmatched(): UnmatchedRecord[] {
    return this.#results.flatMap(({ employeeId }, index) => {
      const reason = this.#verdicts.get(index);
      if (reason === null) return [];
      // An ID that we did not send is foreign text, and may be anything.
      const shown =
        reason === undefined && /(\d\W?){7}|\d{2}-\d{4}/.test(employeeId)
          ? maskNumbers(employeeId)
          : employeeId;
      return [
        {
          line: index + 1,
          employeeId: shown,
          reason: reason ?? 'no such employee was in the file',
        },
      ];
    });
  }
}

export function indexById(results: readonly ResultRecord[]): Map<string, number[]> {
  const index = new Map<string, number[]>();
  results.forEach(
    ({ employeeId }, line) => index.get(employeeId)?.push(line) ?? index.set(employeeId, [line]),
  );
  return index;
}

function differenceBetween(result: ResultRecord, sent: SentRecord): string | undefined {
  if (!sent.ssn.endsWith(result.ssn.replace(/^.*x/i, '')))
    return 'the SSN is not the one that was sent';
  if (result.last !== sent.last || result.first !== sent.first || result.middle !== sent.middle) {
    return 'the name is not the one that was sent';
  }
  const hasBirthDate = /[1-9]/.test(result.birthDate);
  return hasBirthDate && result.birthDate !== sent.birthDate
    ? 'the birth date is not the one that was sent'
    : undefined;
}
