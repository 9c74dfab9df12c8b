import { writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { paragraph } from '../../documents/blocks.ts';
import { monthBefore, periodAt } from '../../domain/calendar.ts';
import type { RunStatus } from '../../domain/runs/status.ts';
import { MONTHLY } from '../../domain/verification/job.ts';
import type { FileOptions } from '../../store/reader/data-file.ts';
import * as approve from '../commands/approve.ts';
import * as check from '../commands/check.ts';
import * as importEmployees from '../commands/employees/import.ts';
import * as reject from '../commands/reject.ts';
import * as review from '../commands/review.ts';
import * as start from '../commands/start.ts';
import { playFollowUp, playOutcome, playSimulatedUpload } from './results-story.ts';
import { FIRST_MONTH, MISMATCHED, SECOND_MONTH } from './sample-employees.ts';
import type { Stage } from './stage.ts';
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

export async function playSample(stage: Stage): Promise<RunStatus[]> {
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

async function importSample(stage: Stage, name: string, content: string): Promise<void> {
  const path = join(stage.session.home, name);
  await writeFile(path, content, { mode: 0o600 });
  const { text } = await stage.play(
    `employees import ${name}`,
    () => importEmployees.run(stage.session, path, {}),
    { quiet: true },
  );
  stage.show(text.slice(-1));
}

async function playMonth(stage: Stage, period: string): Promise<RunStatus> {
  const { session } = stage;
  const started = await stage.play(
    `start monthly --period ${period} --wait`,
    () => start.run(session, MONTHLY, { period, wait: true }),
    { quiet: true },
  );
  const { id, state } = started.json as RunStatus;
  await stage.play(`review ${id}`, () => review.run(session, id, {}));
  if (state === 'completed') return started.json as RunStatus;

  if (!stage.asks)
    stage.show([paragraph('Approving as the sample manager, through the real signal.')]);
  const options = { as: 'manager', yes: true, wait: true };
  const reason = 'Declined in the demo';
  const decided =
    !stage.asks || (await session.terminal.confirm(`You are the payroll manager. Approve ${id}?`))
      ? await stage.play(`approve ${id} --wait`, () => approve.run(session, id, options))
      : await stage.play(`reject ${id} --reason "${reason}"`, () =>
          reject.run(session, id, { ...options, reason }),
        );

  const status = decided.json as RunStatus;
  for (const { path } of status.files)
    await stage.play(`check ${basename(path)}`, () => check.run(session, path, {}));
  return status;
}
