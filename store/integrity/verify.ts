import type { KeyObject } from 'node:crypto';
import { finding, type Finding, type IntegrityCheck } from '../../domain/integrity.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { readDataKey } from '../home/data-key.ts';
import { writeNote } from '../home/notes.ts';
import { faultsInBatch } from '../ledger/batch-faults.ts';
import { faultsInDecisions } from '../ledger/decisions.ts';
import { replacedUploads } from '../ledger/files.ts';
import { faultsInBinding } from '../ledger/key-binding.ts';
import { SELECTION } from '../ledger/run-seals.ts';
import { allRuns } from '../ledger/runs.ts';
import type { Database, Sql } from '../mysql/pool.ts';
import { anchorsOf } from './anchors.ts';
import { extendChain } from './chain.ts';
import { walkChain } from './chain-faults.ts';
import { compareWithSeals, type Difference } from './compare.ts';
import { ALL_SEALED_COLUMNS } from './all-sealed-columns.ts';

const LISTED = 100;

/** Checks every seal and signature against one consistent snapshot of the ledger. */
export async function verifyIntegrity(
  ledger: Database,
  settings: Settings,
): Promise<IntegrityCheck> {
  const { home } = ledger.keyring;
  const { publicKey } = ledger.keyring.requireKeys();
  const { chunkKey, recipient } = await readDataKey(settings.dataKey);
  await extendChain(ledger);
  // Read the anchors first. One that was newer than the snapshot would look like lost seals.
  const anchors = await anchorsOf(home, settings.archive.folder);

  const check = await ledger.session(async (sql): Promise<IntegrityCheck> => {
    await sql.run('SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ');
    await sql.run('START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY');
    const facts = { sealed: 0, unproven: 0, 'as-found': 0 };
    const differences: Difference[][] = [];
    for (const sealedColumns of ALL_SEALED_COLUMNS) {
      const compared = await compareWithSeals(sql, sealedColumns);
      differences.push(compared.differences);
      for (const proof of compared.proofs) facts[proof]++;
    }
    const chain = await walkChain(sql, anchors);
    const findings = [
      ...differences
        .flat()
        .toSorted((a, b) => a.position - b.position)
        .map((each) => each.finding),
      ...(await faultsInSelections(sql, chunkKey)),
      ...(await faultsInDecisions(sql)),
      ...(await faultsInBinding(sql, recipient)),
      ...chain.findings,
    ];
    const distinct = [...new Map(findings.map((each) => [each.message, each])).values()];
    return {
      intact: distinct.length === 0,
      findings: distinct.slice(0, LISTED),
      findingsInAll: distinct.length,
      facts,
      replaced: await replacedUploads(sql),
      head: chain.head,
      key: publicKey,
    };
  });
  writeNote(home, 'last-check', { at: Date.now(), findings: check.findingsInAll });
  return check;
}

async function faultsInSelections(sql: Sql, chunkKey: KeyObject): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const run of (await allRuns(sql)).toReversed()) {
    if (run.isAltered)
      findings.push(finding('runs', run.id, 'changed', SELECTION.describe(run.id)));
    else findings.push(...(await faultsInBatch(sql, run, chunkKey)));
  }
  return findings;
}
