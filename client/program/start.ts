import type { Command } from 'commander';
import type { Job } from '../../domain/runs/job.ts';
import type { WaitOptions } from '../terminal/result.ts';
import { WAIT } from './common-inputs.ts';
import { defineGroup, describe, programOf } from './define.ts';

/** `ssnv start`, with a subcommand for each job. */
export function addStartCommands(program: Command, jobs: readonly Job[]): void {
  const start = defineGroup(
    program,
    'start',
    'start a run: verification, a raise, Form 1042-S, others',
    'ssnv start monthly --wait',
  );
  // Commander would leave out "[command]" when the jobs are not loaded.
  start.usage('[options] [command]');
  for (const job of jobs) addStartCommand(start, job);
}

function addStartCommand(start: Command, job: Job): void {
  const ownInputs = { wait: WAIT } satisfies Partial<Record<keyof WaitOptions, unknown>>;
  const command = describe(start, {
    name: job.kind,
    ...job.help,
    inputs: { ...job.inputs, ...ownInputs },
  });
  command.action(() => {
    const options = command.optsWithGlobals<WaitOptions>();
    const args = Object.values(job.inputs)
      .filter(({ isArgument }) => isArgument)
      .map(({ name }, position) => [name, command.processedArgs[position]]);
    return programOf(command).perform(async (session) => {
      const { run } = await import('../commands/start.ts');
      return run(session, job, { ...options, ...Object.fromEntries(args) });
    }, options);
  });
}
