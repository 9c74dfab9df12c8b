// Turns declared inputs into commander's arguments and options.
import { Argument, InvalidArgumentError, Option, type Command } from 'commander';
import { allowedValues, flagOf, type Input } from '../../domain/inputs.ts';

/** An input from the domain, or one that a command declares for itself, which needs no label. */
export interface CommandInput extends Omit<Input, 'name' | 'label'> {
  /** A one-letter flag that means the same. */
  readonly shortFlag?: string;
  /** For a list: one flag may be followed by several values. */
  readonly isVariadic?: boolean;
}

export type CommandInputs = Readonly<Record<string, CommandInput>>;

export function addInputs(command: Command, inputs: CommandInputs): void {
  for (const [name, input] of Object.entries(inputs)) {
    if (input.only === 'desk') continue;
    if (input.isArgument) command.addArgument(argumentFor(name, input));
    else command.addOption(optionFor(name, input));
  }
}

function argumentFor(name: string, input: CommandInput): Argument {
  const { placeholder = name, repeatable, required } = input;
  const term = repeatable ? `${placeholder}...` : placeholder;
  const argument = new Argument(required ? `<${term}>` : `[${term}]`);
  const allowed = allowedValues(input);
  return allowed ? argument.choices(allowed) : argument;
}

function optionFor(name: string, input: CommandInput): Option {
  const option = new Option(termFor(name, input), input.help);
  const allowed = allowedValues(input);
  if (allowed) option.choices(allowed);
  if (input.required) option.makeOptionMandatory();
  if (typeof input.default === 'string') option.default(input.default);
  if (input.kind === 'days') option.argParser(numberOfDays);
  if (input.repeatable && !input.isVariadic) option.argParser(collector(option));
  return option;
}

/** As the help shows it, such as `-y, --yes` or `--year <YYYY>`. */
function termFor(name: string, input: CommandInput): string {
  const { kind, shortFlag, placeholder = name, isVariadic } = input;
  const long = flagOf({ name }).replace('--', input.default === true ? '--no-' : '--');
  const flags = shortFlag ? `-${shortFlag}, ${long}` : long;
  return kind === 'checkbox' ? flags : `${flags} <${placeholder}${isVariadic ? '...' : ''}>`;
}

/** Makes a list of an option's values, each of which is still parsed as it would be alone. */
function collector({ parseArg }: Option): (value: string, earlier?: unknown[]) => unknown[] {
  return (value, earlier = []) => [...earlier, parseArg ? parseArg(value, undefined) : value];
}

function numberOfDays(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a number of days, such as 30.');
}
