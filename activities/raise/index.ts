import type { Run } from '../../domain/runs/run.ts';
import { plural } from '../../domain/words.ts';
import { markReserved } from '../../store/ledger/run-lifecycle.ts';
import { raisedKeysOf, rivalRaises, termsOf } from '../../store/raise/other-raises.ts';
import { asStep } from '../runs/step.ts';
import { unlessClashing } from '../runs/unless-clashing.ts';
import { selectRaise } from './select.ts';

/**
 * Reserves the raise's lines, so that later raises must yield to it. Returns false if a raise that
 * was approved earlier changes one of the same lines on the same date.
 */
const reserveRaise = asStep('reserve', async (attempt): Promise<boolean> => {
  const { ledger, run } = attempt;
  if (run.reservedAt) return true;
  const isAhead = (other: Run): boolean =>
    other.finalAt !== null || (other.reservedAt !== null && other.endedAt === null);
  const findClash = async (): Promise<string | undefined> => {
    const rivals = await rivalRaises(ledger, termsOf(run), isAhead);
    const own = rivals.length > 0 ? [...(await raisedKeysOf(ledger, [run]))] : [];
    for (const rival of rivals) {
      const theirs = await raisedKeysOf(ledger, [rival]);
      const shared = own.filter((key) => theirs.has(key)).length;
      if (shared > 0)
        return `Nothing was written, because ${rival.id} was approved first, and changes ${plural(shared, 'line')} of this raise on the same date. Once payroll has loaded that one, start again from a new export.`;
    }
    return undefined;
  };
  return unlessClashing(attempt, findClash, (sql) => markReserved(sql, run.id));
});

export const RAISE_STEPS = { selectRaise, reserveRaise };
