import { dayIn } from '../../domain/calendar.ts';
import { marked } from '../../domain/caveat.ts';
import type { RunStatus } from '../../domain/runs/status.ts';
import { formatCount } from '../../domain/words.ts';
import { command, paragraph, table, when, type Block } from '../blocks.ts';
import { viewsOf } from '../jobs.ts';

const LISTED = 20;

export function runsBlocks(runs: readonly RunStatus[], timeZone: string, all = false): Block[] {
  if (runs.length === 0)
    return [paragraph('There are no runs yet. Start one with: ssnv start monthly')];
  const listed = all ? runs : runs.slice(0, LISTED);
  const rows = listed.map((run) => [
    run.id,
    stateOf(run),
    dayIn(run.startedAt, timeZone),
    run.counts.written,
    run.counts.held,
  ]);
  // Next steps come from all runs, not only the listed ones, so that an old run that needs
  // something is not overlooked.
  const next = runs.map(nextCommand).filter(Boolean);
  return [
    table(['Run', 'State', 'Started', 'Written', 'Held'], rows),
    ...when(
      runs.length > listed.length,
      paragraph(`  ... and ${formatCount(runs.length - listed.length)} older. --all lists them.`),
    ),
    ...when(next.length, paragraph('To do:'), ...next.map(command)),
  ];
}

function stateOf(run: RunStatus): string {
  if (run.isAltered) return `${run.state}, ALTERED`;
  const pending = run.state === 'completed' && viewsOf(run).status(run).pending;
  return pending ? `completed, ${pending}` : marked(run.state, run.endCaveat);
}

function nextCommand(run: RunStatus): string {
  if (run.state === 'awaiting-approval') return `ssnv review ${run.id}`;
  if (run.state === 'needs-attention') return `ssnv status ${run.id}`;
  const afterwards = run.state === 'completed' ? viewsOf(run).status(run).afterwards : [];
  return afterwards.flatMap((block) => (block.type === 'command' ? block.text : []))[0] ?? '';
}
