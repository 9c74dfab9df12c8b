import type { ColumnChoice } from '../../domain/column-choice.ts';
import type { Posted } from './form-values.ts';

/** What a failed task keeps for the next try. */
export interface Kept {
  readonly files: Posted['files'];
  readonly choices: readonly ColumnChoice[];
}

/** What a form needs in order to offer the kept files. */
export interface KeptOffer {
  /** The ID of the task that holds them. */
  readonly task: string;
  /** The files' names, by field. */
  readonly names: Readonly<Partial<Record<string, string>>>;
  /** Where the page reports that it was left. */
  readonly whenLeft: string;
}
