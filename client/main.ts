import { CommanderError } from 'commander';
import type { Perform } from './program/define.ts';
import { createProgram } from './program/program.ts';
import { reportFailure } from './terminal/report-failure.ts';
import type { Streams } from './terminal/streams.ts';

/** Runs one command line, and returns its exit status. */
export async function main(
  args: readonly string[],
  home: string,
  streams: Streams,
): Promise<number> {
  let status = 0;
  const perform: Perform = async (work, options) => {
    const [{ Session }, { Terminal }] = await Promise.all([
      import('./session.ts'),
      import('./terminal/terminal.ts'),
    ]);
    const session = new Session(home, new Terminal(streams));
    try {
      const result = await work(session);
      if (result) await session.terminal.print(result, options);
      status = result?.problem ? 1 : 0;
    } finally {
      session.terminal.endProgress();
      await session.close();
    }
  };

  try {
    // The jobs bring their rules and libraries with them, so only `ssnv start` loads them.
    const jobs = args.includes('start') ? (await import('../domain/jobs.ts')).JOBS : [];
    await createProgram(streams, perform, jobs).parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    const askedForHelp = error instanceof CommanderError && error.exitCode === 0;
    return askedForHelp ? 0 : reportFailure(error, args.includes('--json'), streams);
  }
}
