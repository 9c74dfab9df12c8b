// The steps that both stories take. Each plays real commands, and returns what they found.
import { readFile, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { paragraph } from '../../documents/blocks.ts';
import type { RunStatus } from '../../domain/runs/status.ts';
import { MONTHLY } from '../../domain/verification/job.ts';
import type { ResultsImported } from '../../domain/verification/results/reconciliation.ts';
import * as approve from '../commands/approve.ts';
import * as restore from '../commands/archive/restore.ts';
import * as check from '../commands/check.ts';
import * as importEmployees from '../commands/employees/import.ts';
import * as reject from '../commands/reject.ts';
import * as importResults from '../commands/results/import.ts';
import * as review from '../commands/review.ts';
import * as start from '../commands/start.ts';
import * as submitted from '../commands/submitted.ts';
import { simulatedResults } from './simulated-results.ts';
import type { Stage } from './stage.ts';

const QUIET = { quiet: true };

export async function importSample(
  stage: Stage,
  name: string,
  content: string,
): Promise<{ readonly added: number }> {
  const path = join(stage.session.home, name);
  await writeFile(path, content, { mode: 0o600 });
  const { json, text } = await stage.play(
    `employees import ${name}`,
    () => importEmployees.run(stage.session, path, {}),
    QUIET,
  );
  stage.show(text.slice(-1));
  return json as { added: number };
}

export async function playMonth(stage: Stage, period: string): Promise<RunStatus> {
  const started = await startAndReview(stage, period);
  if (started.state === 'completed') return started;
  if (!stage.asks)
    stage.show([paragraph('Approving as the sample manager, through the real signal.')]);
  return decideAndCheck(stage, started.id, await wantsToApprove(stage, started.id));
}

export async function startAndReview(stage: Stage, period: string): Promise<RunStatus> {
  const { session } = stage;
  const { json } = await stage.play(
    `start monthly --period ${period} --wait`,
    () => start.run(session, MONTHLY, { period, wait: true }),
    QUIET,
  );
  const started = json as RunStatus;
  await stage.play(`review ${started.id}`, () => review.run(session, started.id, {}));
  return started;
}

export async function wantsToApprove({ asks, session }: Stage, id: string): Promise<boolean> {
  return !asks || session.terminal.confirm(`You are the payroll manager. Approve ${id}?`);
}

export async function decideAndCheck(
  stage: Stage,
  id: string,
  approves: boolean,
): Promise<RunStatus> {
  const { session } = stage;
  const options = { as: 'manager', yes: true, wait: true };
  const reason = 'Declined in the demo';
  const { json } = approves
    ? await stage.play(`approve ${id} --wait`, () => approve.run(session, id, options))
    : await stage.play(`reject ${id} --reason "${reason}"`, () =>
        reject.run(session, id, { ...options, reason }),
      );

  const decided = json as RunStatus;
  for (const { path } of decided.files)
    await stage.play(`check ${basename(path)}`, () => check.run(session, path, {}));
  return decided;
}

export async function playSimulatedUpload(
  stage: Stage,
  { id, files }: RunStatus,
  number: number,
  codes: Readonly<Record<string, string>>,
): Promise<ResultsImported> {
  const { session } = stage;
  const confirmation = `SIMULATEDUPLOAD${number}`;
  const path = join(session.home, `${confirmation}.out`);
  await writeFile(
    path,
    simulatedResults(await readFile(files[0]?.path ?? '', 'latin1'), confirmation, codes),
    { mode: 0o600 },
  );

  await stage.play(
    `submitted ${id} --confirmation ${confirmation}`,
    () => submitted.run(session, id, { confirmation }),
    QUIET,
  );
  const { json, text } = await stage.play(
    `results import ${basename(path)}`,
    () => importResults.run(session, path, {}),
    QUIET,
  );
  stage.show(text.slice(0, 2));
  await rm(path);
  return json as ResultsImported;
}

/** Recording an upload clears the outbox, and people want to look at the files. */
export async function restoreFiles(stage: Stage, runs: readonly RunStatus[]): Promise<void> {
  const { session } = stage;
  for (const { id } of runs.filter(({ files }) => files.length > 0)) {
    await stage.play(
      `archive restore ${id} --out outbox`,
      () => restore.run(session, id, { out: session.settings.outbox }),
      QUIET,
    );
  }
}
