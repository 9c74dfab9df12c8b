import { fileArguments } from '../../domain/actions.ts';
import { marked } from '../../domain/caveat.ts';
import type { DeliveredFile } from '../../domain/runs/delivered-file.ts';
import type { RunStatus } from '../../domain/runs/status.ts';
import type { PayrollFields } from '../../domain/verification/totals.ts';
import {
  lacksAnswers,
  stageOf,
  submittedCommand,
  unansweredIn,
} from '../../domain/verification/uploads.ts';
import { onTerminal } from '../../domain/wording.ts';
import { formatCount } from '../../domain/words.ts';
import { type Block, commands, paragraph } from '../blocks.ts';
import type { JobStatus } from '../runs/job-views.ts';
import { leftOutBlocks, payrollFact } from './totals.ts';

const PENDING = [
  ['to-upload', 'not uploaded'],
  ['awaiting-results', 'awaiting results'],
] as const;

const EMPTY_BUT_STALE =
  'No file was made, but there may be changes to send, because the payroll data was out of date.';

export function verificationStatus(status: RunStatus & Partial<PayrollFields>): JobStatus {
  const { counts, digest, purgedAt, payrollAge } = status;
  const whyEmpty = !digest && payrollAge?.isStale ? EMPTY_BUT_STALE : undefined;
  const totals = Object.entries(counts).map(([name, count]) => `${formatCount(count)} ${name}`);
  return {
    facts: [
      ['Employees', digest || counts.read ? totals.join(', ') : null],
      payrollFact(payrollAge),
    ],
    whyEmpty,
    pending: whyEmpty ? 'payroll data out of date' : purgedAt ? undefined : pendingIn(status.files),
    // The desk shows this with the run's totals.
    details: leftOutBlocks(status).map((block) => ({ ...block, atDesk: null })),
    stageOf: (file) => (purgedAt ? 'purged' : stageText(file)),
    afterwards: purgedAt ? [] : afterwards(status, whyEmpty),
  };
}

function pendingIn(files: readonly DeliveredFile[]): string | undefined {
  for (const [stage, words] of PENDING) {
    const pending = files.filter((file) => stageOf(file) === stage);
    if (pending.length > 0)
      return marked(words, pending.find((file) => file.uploadCaveat)?.uploadCaveat);
  }
  if (files.some(lacksAnswers)) return 'results incomplete';
  // A withdrawal that is unproven is still shown as pending, so that it cannot make a run look
  // finished.
  const doubted = files.find((file) => stageOf(file) === 'withdrawn' && file.withdrawalCaveat);
  return doubted && marked('withdrawn', doubted.withdrawalCaveat);
}

function afterwards(
  { id, files, counts }: RunStatus,
  whyEmpty = 'There was nothing to send.',
): Block[] {
  if (files.length > 0) return files.flatMap(nextForFile);
  return [
    paragraph([
      whyEmpty,
      onTerminal(counts.held ? ` For the held records: ssnv review ${id}` : ''),
    ]),
  ];
}

function stageText(file: DeliveredFile): string {
  const { confirmation, outcomes } = file;
  return (
    marked(stageOf(file), stageOf(file) === 'withdrawn' ? file.withdrawalCaveat : undefined) +
    (confirmation ? marked(`, upload ${confirmation}`, file.uploadCaveat) : '') +
    (outcomes ? `, ${formatCount(outcomes.verified ?? 0)} verified` : '')
  );
}

function nextForFile(file: DeliveredFile): Block[] {
  const next = nextActionFor(file);
  return next ? commands(next.advice, next.command) : [];
}

/** What the clerk must do next with a file of a completed run, if anything. */
function nextActionFor(file: DeliveredFile): { advice: string; command: string } | undefined {
  if (file.withdrawnAt || unansweredIn(file) === 0) return undefined;
  switch (stageOf(file)) {
    case 'to-upload':
      return {
        advice: "Upload it at SSA's Business Services Online, then run:",
        command: submittedCommand(file),
      };
    case 'awaiting-results':
      return {
        advice: 'Download its results, then run:',
        command: `ssnv results import ${file.confirmation}.out`,
      };
    default:
      return {
        advice: 'Some employees were missing from its results. To have them selected again:',
        command: `ssnv resend ${fileArguments(file)}`,
      };
  }
}
