import { basename } from 'node:path';
import { w2Outcome } from '../../documents/w2/report.ts';
import { figuresFor, findingsIn } from '../../domain/w2/check.ts';
import type { W2Check } from '../../domain/w2/findings.ts';
import { firstOfEach } from '../../domain/w2/first-of-each.ts';
import type { Identified, Identity } from '../../domain/w2/identities.ts';
import { type KeptCheck, keptFinding, MOST_KEPT } from '../../domain/w2/kept.ts';
import type { SentFile } from '../../store/files/sent-file.ts';
import { readTables } from '../../store/tables/applied.ts';
import { keepCheck } from '../../store/w2/latest-check.ts';
import { readW2File } from '../../store/w2/read-w2-file.ts';
import { askInPrivate } from '../ask-in-private.ts';
import type { ActionContext } from '../context.ts';
import { collected } from './offline.ts';

/** Checks a W-2 file, and keeps the findings without their amounts. The file itself is not kept. */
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
  await keepCheck(ledger, actor, w2Outcome(check), await toKeep(check));
  return check;
}

async function toKeep(check: W2Check): Promise<KeptCheck> {
  const { file, records, years, errors, warnings, counts, notes, hasLayoutNotes } = check;
  const findings = [...(await firstOfEach(check, MOST_KEPT)).values()].flat().map(keptFinding);
  return {
    file: basename(file),
    records,
    years,
    errors,
    warnings,
    counts,
    notes,
    hasLayoutNotes,
    findings,
  };
}
