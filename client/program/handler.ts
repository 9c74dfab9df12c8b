// The types with which the compiler checks a file in commands/ against its command's inputs.
import type { Answer, Answers } from '../../domain/inputs.ts';
import type { Session } from '../session.ts';
import type { CommonOptions, Result } from '../terminal/result.ts';
import type { CommandInputs } from './options.ts';

type ArgumentName<Declared> = {
  [Name in keyof Declared]: Declared[Name] extends { isArgument: true } ? Name : never;
}[keyof Declared];

type ArgumentValue<Argument> = Argument extends { required: true } | { repeatable: true }
  ? Answer<Argument, string>
  : Answer<Argument, string> | undefined;

/** The command's argument, as a list of one or none. */
export type ArgumentsOf<Declared> = [ArgumentName<Declared>] extends [never]
  ? []
  : [ArgumentValue<Declared[ArgumentName<Declared>]>];

export type OptionsOf<Declared extends CommandInputs> = CommonOptions &
  Answers<{
    [
      Name in keyof Declared as Declared[Name] extends { isArgument: true } | { only: 'desk' }
        ? never
        : Name
    ]: Declared[Name];
  }>;

/** A file in commands/. Its `run` is given the session, the argument if there is one, then the options. */
export interface Handler<Declared extends CommandInputs> {
  readonly run: (
    session: Session,
    ...given: [...ArgumentsOf<Declared>, OptionsOf<Declared>]
  ) => Promise<Result | undefined>;
}

type OptionsTakenBy<Run, Declared> = Run extends (
  session: Session,
  ...given: infer Given
) => unknown
  ? keyof Given[ArgumentsOf<Declared>['length']]
  : never;

type OnOneSideOnly<Left, Right> = Exclude<Left, Right> | Exclude<Right, Left>;

type Unmatched<Declared extends CommandInputs, Run> = OnOneSideOnly<
  keyof OptionsOf<Declared>,
  OptionsTakenBy<Run, Declared> | keyof CommonOptions
>;

/**
 * Most options are optional, so a handler that expects `dryRun` would accept options that have `dry`
 * instead. This refuses it, by asking for a property that no definition has. The error names the options.
 */
export type SameOptions<Declared extends CommandInputs, Run> = [Unmatched<Declared, Run>] extends [
  never,
]
  ? unknown
  : { readonly optionsThatDifferFromTheHandler: Unmatched<Declared, Run> };
