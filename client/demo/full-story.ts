import { basename, join } from 'node:path';
import { monthBefore, periodAt } from '../../domain/calendar.ts';
import type { RunStatus } from '../../domain/runs/status.ts';
import type { FileOptions } from '../../store/reader/data-file.ts';
import * as letter from '../commands/cases/letter.ts';
import * as note from '../commands/cases/note.ts';
import * as showCase from '../commands/cases/show.ts';
import * as importEmployees from '../commands/employees/import.ts';
import * as report from '../commands/report.ts';
import { FIRST_MONTH, MISMATCHED, SECOND_MONTH } from './sample-employees.ts';
import type { Stage } from './stage.ts';
import { importSample, playMonth, playSimulatedUpload, restoreFiles } from './steps.ts';
import { playW2Check } from './w2-story.ts';

export async function playOwnFile(
  stage: Stage,
  path: string,
  options: FileOptions,
): Promise<RunStatus[]> {
  stage.scene(
    'Your employees',
    'Everyone who was not sent before is selected. Nothing leaves this machine.',
  );
  await stage.play(`employees import ${basename(path)}`, () =>
    importEmployees.run(stage.session, path, options),
  );
  return [await playMonth(stage, periodAt(new Date(), stage.session.settings.timeZone))];
}

export async function playFullStory(stage: Stage): Promise<RunStatus[]> {
  const lastMonth = periodAt(new Date(), stage.session.settings.timeZone);

  stage.scene(
    'The first month',
    'Twelve invented employees. With no history, the file is complete.',
  );
  await importSample(stage, 'employees.csv', FIRST_MONTH);
  const first = await playMonth(stage, monthBefore(lastMonth));
  if (first.state !== 'completed') return [first];

  stage.scene(
    'The upload and its results, SIMULATED',
    'Nothing goes to SSA. The demo makes up the answer: one birth date does not match.',
  );
  await playSimulatedUpload(stage, first, 1, { [MISMATCHED]: '3' });
  await playFollowUp(stage);

  stage.scene(
    'The second month',
    'A marriage, two corrected SSNs, a hire, and the corrected birth date. Only these go to SSA.',
  );
  await importSample(stage, 'changes.csv', SECOND_MONTH);
  const second = await playMonth(stage, lastMonth);
  if (second.state === 'completed') {
    stage.scene('Its results, SIMULATED', 'This time everyone is verified, which closes the case.');
    await playSimulatedUpload(stage, second, 2, {});
    await playW2Check(stage);
  }
  await playOutcome(stage, [first, second]);
  return [first, second];
}

async function playFollowUp(stage: Stage): Promise<void> {
  const { session } = stage;
  const text = 'She says the day is 21, not 12. Corrected in payroll.';
  await stage.play(`cases show ${MISMATCHED}`, () => showCase.run(session, MISMATCHED, {}));
  await stage.play(`cases letter ${MISMATCHED}`, () =>
    letter.run(session, [MISMATCHED], { out: session.home }),
  );
  await stage.play(
    `cases note ${MISMATCHED} --text "${text}"`,
    () => note.run(session, [MISMATCHED], { text }),
    { quiet: true },
  );
}

async function playOutcome(stage: Stage, runs: readonly RunStatus[]): Promise<void> {
  const { session } = stage;
  await stage.play(`cases show ${MISMATCHED}`, () => showCase.run(session, MISMATCHED, {}));
  await stage.play('report', () => report.run(session, {}));
  await stage.play('report --out report.html', () =>
    report.run(session, { out: join(session.home, 'report.html') }),
  );

  stage.scene(
    'The archive',
    'Recording an upload cleared the outbox. Here are the files again, to look at.',
  );
  await restoreFiles(stage, runs);
}
