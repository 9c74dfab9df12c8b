import { resolve } from 'node:path';
import { paragraph } from '../../documents/blocks.ts';
import { dayIn, localTimeZone } from '../../domain/calendar.ts';
import { EMPLOYEE_FILE } from '../../domain/employees/employee-file.ts';
import { UsageProblem } from '../../domain/problem.ts';
import type { LayoutOptions } from '../../domain/reading-inputs.ts';
import { startSandbox, type Sandbox } from '../../sandbox/sandbox.ts';
import { homeFolder } from '../../store/home/home.ts';
import { openDataFile } from '../../store/reader/data-file.ts';
import { afterFullStory, afterKeeping, afterOwnFile, afterShortStory } from '../demo/ending.ts';
import { playFullStory, playOwnFile } from '../demo/full-story.ts';
import { playShortStory } from '../demo/short-story.ts';
import { createStage } from '../demo/stage.ts';
import { inThrowawaySandbox } from '../demo/throwaway.ts';
import { Session } from '../session.ts';
import type { CommonOptions, Result } from '../terminal/result.ts';

interface Options extends CommonOptions, LayoutOptions {
  readonly yes?: boolean;
  readonly keep?: boolean;
  readonly full?: boolean;
}

export async function run(
  { terminal }: Session,
  file: string | undefined,
  options: Options,
): Promise<Result> {
  if (options.keep && file === undefined)
    throw new UsageProblem(
      '--keep needs your own file: invented employees would stay in the sandbox for good.',
      {
        next: 'Give a CSV or .xlsx file. For an empty sandbox, run: ssnv up',
      },
    );
  // `npm start` changes to the package's folder. Change back, so that a relative path means what
  // the user expects.
  if (process.env.npm_lifecycle_event === 'start') process.chdir(process.env.INIT_CWD ?? '.');
  const path = file && resolve(file);
  const lastingHome = homeFolder();
  // A bad file is refused before the servers are started for it.
  const reading = {
    ...options,
    today: dayIn(new Date(), localTimeZone()),
    onProgress: terminal.progress,
  };
  if (path) await openDataFile(path, EMPLOYEE_FILE, reading);
  forgetRealServers();

  const playSample = options.full ? playFullStory : playShortStory;
  const afterSample = options.full ? afterFullStory : afterShortStory;

  async function play(home: string, sandbox: Sandbox): Promise<Result> {
    const session = new Session(home, terminal);
    const asks = terminal.canAsk && !options.yes && !options.json;
    const stage = createStage(session, asks, options.json ? process.stderr : process.stdout);
    const runs = await (path ? playOwnFile(stage, path, options) : playSample(stage)).finally(() =>
      session.close(),
    );
    const played = { home, sandbox, runs };
    const { outbox, archive, mailbox } = sandbox;
    return {
      json: { home, outbox, archive, mailbox, runs },
      text: options.keep
        ? afterKeeping(played)
        : file
          ? afterOwnFile(played, file)
          : afterSample(played),
    };
  }

  terminal.tell([
    paragraph('Starting a private Temporal server, database, mail server and worker...'),
  ]);
  return options.keep
    ? play(lastingHome, await startSandbox(lastingHome))
    : inThrowawaySandbox(play);
}

/** The demo must never touch the servers that the user's environment points to. */
function forgetRealServers(): void {
  for (const name of Object.keys(process.env)) {
    if (/^(SSNV|TEMPORAL)_/.test(name) && !/_(TEMPORAL_CLI|MYSQL_SERVER)$/.test(name))
      delete process.env[name];
  }
}
