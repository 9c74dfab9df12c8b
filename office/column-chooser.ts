import type { AppliedChoice, ColumnChoice } from '../domain/column-choice.ts';
import type { ColumnQuestion, FileDeclaration } from '../domain/file-declaration.ts';

/** A person who can be asked about a file's columns. It lasts for one action. */
export interface ColumnChooser {
  /** What they have chosen so far. */
  readonly choices: readonly ColumnChoice[];
  /** Those of their choices with which a file was then read, by layout. */
  readonly applied: Map<string, AppliedChoice>;
  /** Whether they have asked to see this kind of file's columns, even if none is in doubt. */
  wantsToChoose(declaration: FileDeclaration): boolean;
  /** Adds their answer to `choices`. */
  ask(question: ColumnQuestion): Promise<void>;
}
