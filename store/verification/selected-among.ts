import type { KeyObject } from 'node:crypto';
import type { SentEmployeeName, UndoOutcome } from '../../domain/employees/undo.ts';
import { inPages } from '../../domain/long-list.ts';
import { fullName, shownNames } from '../../domain/verification/records.ts';
import type { Sql } from '../mysql/pool.ts';
import { PackedList } from '../packed-list.ts';
import { openHistory } from './history.ts';
import { openWaitingBatches } from './waiting-batches.ts';

const PAGE_SIZE = 5000;

/** Finds which of these employees have been sent to SSA since a time, or wait in a run. */
export async function selectedAmong(
  sql: Sql,
  key: KeyObject,
  ids: readonly string[],
  since: Date,
): Promise<Pick<UndoOutcome, 'alreadySent' | 'waitingRuns'>> {
  // The waiting runs are opened first, so that a run that becomes final in between is not missed.
  const waitingIn = await openWaitingBatches(sql, key);
  const lastSent = await openHistory(sql, key);
  const alreadySent = new PackedList<SentEmployeeName>();
  const waiting = new Map<string, number>();
  for (const page of inPages(ids.toSorted(), PAGE_SIZE)) {
    alreadySent.add(
      (await lastSent(page)).flatMap((sending) => {
        if (!sending || sending.file.finalAt < since) return [];
        const { sent, file } = sending;
        return { employeeId: sent.id, name: fullName(shownNames(sent)), run: file.runId };
      }),
    );
    for (const record of await waitingIn(page))
      if (record) waiting.set(record.run.id, (waiting.get(record.run.id) ?? 0) + 1);
  }
  return { alreadySent, waitingRuns: [...waiting].map(([run, employees]) => ({ run, employees })) };
}
