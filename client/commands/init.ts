import { existsSync } from 'node:fs';
import { facts, paragraph, steps } from '../../documents/blocks.ts';
import { Problem, UsageProblem } from '../../domain/problem.ts';
import { type HomeOptions, setUpHome } from '../../office/setup/home.ts';
import { settingsPath } from '../../store/home/home.ts';
import { workFolders } from '../../store/home/new-home.ts';
import { type AnswerFlags, hasAnswerFlags } from '../program/init.ts';
import type { Session } from '../session.ts';
import type { CommonOptions, Result } from '../terminal/result.ts';

type Options = CommonOptions & HomeOptions & AnswerFlags & { readonly template?: boolean };

export async function run(session: Session, options: Options): Promise<Result> {
  const { home, terminal } = session;
  const hasSettings = existsSync(settingsPath(home));
  const hasAnswers = hasAnswerFlags(options);
  if (hasAnswers && options.template)
    throw new UsageProblem('--template takes no answers.', { next: 'Leave out one or the other.' });
  if (hasAnswers && hasSettings)
    throw new Problem(`${home} is already set up. Nothing was changed.`, {
      next: `Edit ${settingsPath(home)}, or set SSNV_HOME to a new folder.`,
    });
  const mayAsk =
    terminal.canAsk && terminal.isWatched && !options.json && !options.template && !hasSettings;
  if (!hasAnswers && !mayAsk) return writeTemplate(session, options);
  // Loaded late, because trying the answers needs every server's library.
  const { setUpFromAnswers } = await import('../init/from-answers.ts');
  return setUpFromAnswers(session, options);
}

async function writeTemplate(session: Session, options: HomeOptions): Promise<Result> {
  const settingsFile = settingsPath(session.home);
  const created = await setUpHome(session, options);
  const { settings } = session;
  const json = { home: session.home, settings: settingsFile, created };
  if (options.acceptFolders && options.dataKey && created.length === 0)
    return {
      json,
      text: [
        paragraph('These folders are now known as the right ones:'),
        facts(Object.entries(workFolders(settings))),
        paragraph(
          'Files that ssnv wrote to an earlier folder are still there, and it cannot remove them.',
        ),
      ],
    };
  const onTheWorker = [
    `Copy ${settings.dataKey} to a safe place. Without it, the archive and history cannot be read.`,
    'List each person with `ssnv people add`, and set desk.url so that they can work in a browser.',
    'Start `ssnv worker`, then run `ssnv doctor` and `ssnv schedule set`.',
  ];
  const elsewhere = [
    'Run `ssnv keygen NAME`, and send ops the command that it prints.',
    'Run `ssnv doctor --client`.',
  ];
  return {
    json,
    text: [
      paragraph(
        created.map((path) => `Wrote ${path}`).join('\n') ||
          `${session.home} is already set up. No file was changed.`,
      ),
      steps([
        `Fill in the servers in ${settingsFile}`,
        ...(options.dataKey ? onTheWorker : elsewhere),
      ]),
    ],
  };
}
