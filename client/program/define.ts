import type { Command } from 'commander';
import type { Session } from '../session.ts';
import type { CommonOptions, Result } from '../terminal/result.ts';
import { flag, text } from './common-inputs.ts';
import type { ArgumentsOf, Handler, OptionsOf, SameOptions } from './handler.ts';
import { addInputs, type CommandInputs } from './options.ts';

export interface Description<Declared extends CommandInputs> {
  readonly name: string;
  readonly summary: string;
  readonly example: string;
  /** The command's inputs, in the order in which the help lists them. */
  readonly inputs?: Declared;
}

interface Definition<Declared extends CommandInputs, Loaded> extends Description<Declared> {
  /**
   * Imports the handler. It is called only when the command runs, so that no command waits for
   * another's libraries to load.
   */
  readonly load: () => Promise<Loaded>;
}

/** Opens a session for a command's work, and prints the result. */
export type Perform = (
  work: (session: Session) => Promise<Result | undefined>,
  options: CommonOptions,
) => Promise<void>;

export type Program = Command & { readonly perform: Perform };

const COMMON_INPUTS = {
  json: flag('print one JSON value on standard output'),
  as: text('name', 'the key to use, when there are several'),
} satisfies Record<keyof CommonOptions, unknown>;

/** Adds a command that has at most one argument. It compiles only if its handler takes exactly its inputs. */
export function define<
  Loaded extends Handler<Declared>,
  const Declared extends CommandInputs = Record<never, never>,
>(
  parent: Command,
  definition: Definition<Declared, Loaded> & SameOptions<Declared, Loaded['run']>,
): Command {
  const command = describe(parent, definition);
  if (command.registeredArguments.length > 1)
    throw new Error(`The command ${definition.name} declares more than one argument.`);
  return command.action(() => {
    // The casts are safe, because commander parsed the arguments and options from the same
    // declaration that these types come from.
    const args = command.processedArgs as ArgumentsOf<Declared>;
    const options = command.optsWithGlobals<OptionsOf<Declared>>();
    return programOf(command).perform(async (session) => {
      const handler: Handler<Declared> = await definition.load();
      return handler.run(session, ...args, options);
    }, options);
  });
}

/** Adds a command with its help and its inputs, but with nothing to do yet. */
export function describe(
  parent: Command,
  { name, summary, example, inputs }: Description<CommandInputs>,
): Command {
  const command = parent
    .command(name)
    .description(summary)
    .addHelpText('after', `\nExample:\n  ${example}`);
  addInputs(command, { ...COMMON_INPUTS, ...inputs });
  return command;
}

export function programOf(command: Command): Program {
  return command.parent ? programOf(command.parent) : (command as Program);
}

export function defineGroup(
  parent: Command,
  name: string,
  summary: string,
  example: string,
): Command {
  return parent
    .command(name)
    .description(summary)
    .helpCommand(false)
    .addHelpText('after', `\nExample:\n  ${example}`);
}
