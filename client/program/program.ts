import { createRequire } from 'node:module';
import { Command, Option } from 'commander';
import type { Job } from '../../domain/runs/job.ts';
import { safeToShow } from '../terminal/report-failure.ts';
import type { Streams } from '../terminal/streams.ts';
import { addClerkCommands } from './clerk.ts';
import type { Perform, Program } from './define.ts';
import { addDeploymentCommand } from './deployment.ts';
import { addManagerCommands } from './manager.ts';
import { addOpsCommands } from './ops.ts';
import { addSetupCommands, addTrialCommands } from './setup.ts';
import { addYearEndCommands } from './year-end.ts';

export function createProgram(
  { stdout, stderr }: Streams,
  perform: Perform,
  jobs: readonly Job[],
): Program {
  const { version } = createRequire(import.meta.url)('ssnv/package.json') as { version: string };
  const program = new Command('ssnv')
    .description("Checks employees' names and Social Security numbers with the SSA, on a schedule.")
    .version(version)
    .addOption(new Option('--json').hideHelp())
    .addOption(new Option('--as <name>').hideHelp())
    .helpCommand(false)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      outputError: (message, write) => write(safeToShow(message)),
    })
    .configureHelp({
      subcommandTerm: (command) =>
        `${command.name()} ${command.usage().replace('[options]', '').trim()}`.trim(),
    })
    .showHelpAfterError('Add --help to see how the command is used.')
    .addHelpText(
      'after',
      '\nEvery command has --help and --json. Settings are read from SSNV_HOME (default ./.ssnv).\n\nExample:\n  ssnv review monthly-2026-11',
    );

  addTrialCommands(program.commandsGroup('To try it:'));
  addManagerCommands(program.commandsGroup('For the payroll manager:'));
  addClerkCommands(program.commandsGroup('For the clerk:'));
  addYearEndCommands(program.commandsGroup('At year end:'));
  addOpsCommands(program.commandsGroup('For ops:'), jobs);
  addSetupCommands(program.commandsGroup('For ops, to set up real servers:'));
  addDeploymentCommand(program);
  return Object.assign(program, { perform });
}
