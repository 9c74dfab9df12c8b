import { basename } from 'node:path';
import { paragraph } from '../../documents/blocks.ts';
import { monthBefore, periodAt } from '../../domain/calendar.ts';
import type { RunStatus } from '../../domain/runs/status.ts';
import { plural } from '../../domain/words.ts';
import * as showCase from '../commands/cases/show.ts';
import { FIRST_MONTH, MISMATCHED, SECOND_MONTH } from './sample-employees.ts';
import { createHiddenStage, type Stage } from './stage.ts';
import {
  decideAndCheck,
  importSample,
  playMonth,
  playSimulatedUpload,
  restoreFiles,
  startAndReview,
  wantsToApprove,
} from './steps.ts';

/** The main job on one screen. The real commands run unseen, and each step tells what they found. */
export async function playShortStory(stage: Stage): Promise<RunStatus[]> {
  const hidden = createHiddenStage(stage.session.home);
  try {
    const runs = await playSteps(stage, hidden);
    await restoreFiles(hidden, runs);
    return runs;
  } finally {
    await hidden.session.close();
  }
}

async function playSteps(stage: Stage, hidden: Stage): Promise<RunStatus[]> {
  const tell = (story: string, typed: string): void =>
    stage.show([paragraph(`${story}\n   $ ssnv ${typed}`)]);
  const lastMonth = periodAt(new Date(), hidden.session.settings.timeZone);

  const { added } = await importSample(hidden, 'employees.csv', FIRST_MONTH);
  tell(
    `1. Payroll's export arrives, with ${plural(added, 'invented employee')}.`,
    'employees import employees.csv',
  );

  const { id, period, counts } = await startAndReview(hidden, monthBefore(lastMonth));
  tell(
    `2. A run selects ${counts.written} for SSA, and holds back ${counts.held} with a faulty name or SSN.`,
    `start monthly --period ${period}`,
  );

  const first = await decideAndCheck(hidden, id, await wantsToApprove(stage, id));
  const [file] = first.files;
  if (!file) {
    tell(`3. The run is ${first.state}, so no file is written.`, `reject ${id} --reason "..."`);
    return [first];
  }
  tell('3. The payroll manager signs an approval. The run waits until then.', `approve ${id}`);
  tell(
    `4. The file is written and archived: ${plural(file.records, 'record')} in SSA's layout.`,
    `check ${basename(file.path)}`,
  );

  const { sent, outcomes } = await playSimulatedUpload(hidden, first, 1, { [MISMATCHED]: '3' });
  const opened = await caseOfMismatched(hidden);
  tell(
    `5. A clerk uploads it (SIMULATED), and made-up results verify ${outcomes.verified} of ${sent}.\n   A case opens for ${opened.name}.\n   ${opened.meaning}`,
    'results import FILE',
  );

  await importSample(hidden, 'changes.csv', SECOND_MONTH);
  const second = await playMonth(hidden, lastMonth);
  const again = await playSimulatedUpload(hidden, second, 2, {});
  const { state } = await caseOfMismatched(hidden);
  tell(
    `6. Payroll corrects the date. The next run sends only the ${second.counts.written} new or changed.\n   The made-up results verify ${again.outcomes.verified}, and the case is ${state}.`,
    `cases show ${MISMATCHED}`,
  );
  return [first, second];
}

type ShownCase = Readonly<Record<'name' | 'meaning' | 'state', string>>;

async function caseOfMismatched({ session }: Stage): Promise<ShownCase> {
  return (await showCase.run(session, MISMATCHED, {})).json as ShownCase;
}
