import { w2Outcome } from '../../documents/w2/report.ts';
import { figuresFor, findingsIn } from '../../domain/w2/check.ts';
import { W2_CHECKED, type W2Check } from '../../domain/w2/findings.ts';
import type { Identified, Identity } from '../../domain/w2/identities.ts';
import type { SentFile } from '../../store/files/sent-file.ts';
import { audit } from '../../store/ledger/audit.ts';
import { readTables } from '../../store/tables/applied.ts';
import { readW2File } from '../../store/w2/read-w2-file.ts';
import { askInPrivate } from '../ask-in-private.ts';
import type { ActionContext } from '../context.ts';
import { collected } from './offline.ts';

/**
 * Checks a W-2 file. The only thing that it stores is an entry in the audit trail, which the
 * readiness report uses to show the latest check.
 */
export async function checkW2File(
  context: ActionContext,
  given: string | SentFile,
): Promise<W2Check> {
  const { caller, ledger } = context;
  const actor = await caller.nameAs('clerk');
  const read = await readW2File(given, caller.progress);
  const tables = await readTables(ledger);
  // This throws if the year's figures are missing, before the worker is asked to do anything.
  figuresFor(read.file, tables);

  async function* identities(): AsyncGenerator<Identity[]> {
    for await (const page of read.w2s)
      yield page.map(([, , ssn, first, last]) => [ssn, first, last]);
  }
  caller.progress('Comparing with payroll and history', 0, 1);
  const answers = await askInPrivate<Identified>(
    context,
    { workflowType: 'w2Check', title: 'W-2 check' },
    identities(),
  );
  const check = await collected(given, read, findingsIn(read, tables, answers), false);
  await audit(ledger, { actor, event: W2_CHECKED, detail: w2Outcome(check) });
  return check;
}
