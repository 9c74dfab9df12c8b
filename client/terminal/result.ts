import type { Block } from '../../documents/blocks.ts';
import type { Problem } from '../../domain/problem.ts';

export interface Result {
  /** In an object, a list too long for memory may be given as an async iterable of its pages. */
  readonly json: unknown;
  readonly text: readonly Block[];
  /**
   * Set when the command has a result to show but was refused or failed. The exit status is then 1.
   */
  readonly problem?: Problem;
}

export interface CommonOptions {
  readonly json?: boolean;
  readonly as?: string;
}

export interface WaitOptions extends CommonOptions {
  readonly wait?: boolean;
}
