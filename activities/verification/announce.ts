import {
  filesReadyEmail,
  HELD_RECORDS_LISTED,
  nothingToSendEmail,
} from '../../documents/verification/emails.ts';
import { type Run, withBatch } from '../../domain/runs/run.ts';
import type { HeldRecord } from '../../domain/verification/records.ts';
import { readChunks } from '../../store/ledger/chunks.ts';
import { acceptedDecisions } from '../../store/ledger/decisions.ts';
import { filesOf } from '../../store/ledger/files.ts';
import type { Sql } from '../../store/mysql/pool.ts';
import { HELD } from '../../store/verification/chunk-kinds.ts';
import { asStep } from '../runs/step.ts';
import { sendOnce } from '../send-mail.ts';
import { keepHeldCases } from './cases/held.ts';

export const announceFiles = asStep('notify', async (attempt): Promise<void> => {
  const { ledger, run } = attempt;
  const approvers = (await acceptedDecisions(ledger, run.id)).map(({ signer }) => signer);
  const email = filesReadyEmail(
    run,
    await filesOf(ledger, run.id),
    approvers,
    await firstHeld(ledger, run),
    attempt.settings,
  );
  await sendOnce(attempt, { runId: run.id, name: 'files-ready' }, email);
});

export const announceNothingToSend = asStep('notify', async (attempt): Promise<void> => {
  const { ledger, run } = attempt;
  await attempt.commit(keepHeldCases);
  const email = nothingToSendEmail(run, await firstHeld(ledger, run), attempt.settings);
  await sendOnce(attempt, { runId: run.id, name: 'nothing-to-send' }, email);
});

async function firstHeld(sql: Sql, run: Run): Promise<readonly HeldRecord[]> {
  for await (const records of readChunks({ sql, id: withBatch(run).batchId }, HELD))
    return records.slice(0, HELD_RECORDS_LISTED);
  return [];
}
