import { Problem } from '../../../domain/problem.ts';
import type { DeliveredFile } from '../../../domain/runs/delivered-file.ts';
import { chooseFile, scoreOf, type Fit } from '../../../domain/verification/results/choose-file.ts';
import { countOutcomes, type Outcome } from '../../../domain/verification/results/outcomes.ts';
import type { Reconciliation } from '../../../domain/verification/results/reconciliation.ts';
import { resultsLayout } from '../../../domain/verification/results/results-file.ts';
import { stageOf } from '../../../domain/verification/uploads.ts';
import { type Archive, deposit, saltForResults } from '../../../store/files/archive.ts';
import {
  type FinishedHash,
  startHash,
  TOO_MANY_TO_GUESS,
} from '../../../store/files/content-hash.ts';
import { archiveOf } from '../../../store/home/data-key.ts';
import { saveArchiveEntry } from '../../../store/ledger/archive-entries.ts';
import { audit } from '../../../store/ledger/audit.ts';
import { saveChunk } from '../../../store/ledger/chunks.ts';
import { filesOf } from '../../../store/ledger/files.ts';
import { discardHandover } from '../../../store/ledger/handovers.ts';
import { getRun, lockRun } from '../../../store/ledger/runs.ts';
import type { Sql } from '../../../store/mysql/pool.ts';
import { lockCases } from '../../../store/verification/cases.ts';
import { RESULTS } from '../../../store/verification/chunk-kinds.ts';
import { markAnswered, submissionFiles } from '../../../store/verification/uploads.ts';
import { workflowId } from '../../boundary.ts';
import type { Services } from '../../services.ts';
import { caseKeeper } from './keep-cases.ts';
import {
  couldAnswer,
  handedResults,
  matchResults,
  storedOutcomes,
  type HandedResults,
  type Match,
} from './match-results.ts';

// The most entries to return in a list, which keeps the payload far below Temporal's size limit.
// The archive has the complete lists.
const LISTED = 1000;

export interface IdentifiedResults {
  readonly reconciliation: Reconciliation;
  /** The workflow of the run that they answer. */
  readonly runWorkflowId: string;
  /** False when the ledger already knows all that they say. */
  readonly isNews: boolean;
}

type FileKey = Pick<Reconciliation, 'run' | 'part'>;

/** Finds the file that the results answer, and reconciles them. Changes nothing. */
export async function identifyResults(
  services: Services,
  askedRun: string | undefined,
): Promise<IdentifiedResults> {
  const { ledger } = services;
  const results = await handedResults(services);
  const { confirmation } = results;
  const records = results.lines.length;
  const files = await submissionFiles(ledger);

  const fits: Fit[] = [];
  let closest: { readonly fit: Fit; readonly match: Match } | undefined;
  for (const file of files.toReversed()) {
    // There may be years of answered files. One of them is opened only if its number of records
    // would let it fit better than the best match so far.
    const atBest = scoreOf({ file, matched: Math.min(file.records, records) }, records);
    const bestSoFar = closest ? scoreOf(closest.fit, records) : 0;
    const isOutdone = bestSoFar >= atBest;
    if (stageOf(file) === 'answered' && file.confirmation !== confirmation && isOutdone) continue;
    const match = (await couldAnswer(ledger, results, file))
      ? await matchResults(ledger, results, file)
      : undefined;
    const fit = { file, matched: match ? records - match.reconciliation.unmatched : 0 };
    fits.push(fit);
    if (match && scoreOf(fit, records) > bestSoFar) closest = { fit, match };
  }
  const recorded = files.find((file) => file.confirmation === confirmation);
  if (recorded && (await getRun(ledger, recorded.runId)).purgedAt) {
    throw new Problem(
      `These results answer ${recorded.runId}, which was purged. Nothing was changed.`,
    );
  }
  const file = chooseFile(fits, { confirmation, records }, askedRun);

  const match =
    closest?.fit.file === file ? closest.match : await matchResults(ledger, results, file);
  const { unmatchedRecords, missingEmployees } = match.reconciliation;
  return {
    reconciliation: {
      ...match.reconciliation,
      unmatchedRecords: unmatchedRecords.slice(0, LISTED),
      missingEmployees: missingEmployees.slice(0, LISTED),
    },
    runWorkflowId: (await getRun(ledger, file.runId)).workflowId,
    isNews: await holdsNews(match, file),
  };
}

/** Archives the results, and then stores the outcomes and updates the cases in one transaction. */
export async function recordResults(
  services: Services,
  answered: FileKey,
  actor: string,
): Promise<void> {
  const { ledger } = services;
  const results = await handedResults(services);
  const match = await matchResults(ledger, results, await currentFile(ledger, answered));

  const archive = archiveOf(services, results.key);
  const hash = await hashOf(results, archive, answered.run);
  const name = `${results.confirmation}-${hash.sha256.slice(0, 8)}`;
  const entry = await deposit(archive, {
    manifestName: `${name}.json`,
    manifest: {
      format: 1,
      ...match.reconciliation,
      files: [{ name: `${name}.out`, records: results.lines.length, ...hash }],
    },
    contentOf: () => [results.content],
  });

  await ledger.transaction(async (sql) => {
    // The locks are taken in the same order as in a run's own steps, to avoid a deadlock.
    await lockRun(sql, answered.run);
    await lockCases(sql);
    await saveArchiveEntry(sql, entry);
    const file = await currentFile(sql, answered);
    if (!(await holdsNews({ ...match, batch: { ...match.batch, sql } }, file))) return;
    await storeOutcomes(sql, results, match, file);
    const { outcomes, missing, unmatched } = match.reconciliation;
    const counts = Object.entries({ ...outcomes, missing, unmatched }).flatMap(([label, count]) =>
      count ? [`${count} ${label}`] : [],
    );
    await audit(sql, {
      runId: file.runId,
      actor,
      event: 'results-imported',
      detail: `${results.confirmation}: ${counts.join(', ')}`,
    });
  });
}

/** The same results always get the same hash, so that a second import archives nothing new. */
async function hashOf(
  { content, lines }: HandedResults,
  archive: Archive,
  runId: string,
): Promise<FinishedHash> {
  const ssns = new Set(lines.map((line) => resultsLayout.readField(line, 'ssn')));
  const salted = ssns.size < TOO_MANY_TO_GUESS || undefined;
  const salt = salted && (await saltForResults(archive, runId));
  return { sha256: startHash(salt).update(content).digest('hex'), salted };
}

export function discardHandedFile({ ledger }: Services): Promise<void> {
  return discardHandover(ledger, workflowId());
}

/**
 * Stores SSA's answers. A later, more complete download adds to what an earlier import stored, and
 * never removes an answer.
 */
async function storeOutcomes(
  sql: Sql,
  results: HandedResults,
  match: Match,
  file: DeliveredFile,
): Promise<void> {
  const batch = { ...match.batch, sql };
  const keepCases = await caseKeeper(batch, results.key.chunkKey, file.runId);
  const all: (Outcome | null)[][] = [];
  // The time is taken before the cases are updated, so that an employee's history shows SSA's
  // answer before the case that it led to.
  const answeredAt = new Date();
  for (const { seq, answers } of match.chunks) {
    const before = await storedOutcomes(batch, file, seq);
    const outcomes = answers.map((answer, index) => answer?.outcome ?? before[index] ?? null);
    await keepCases(
      seq,
      answers.map((answer, index) => (answer?.outcome === before[index] ? null : answer)),
    );
    await saveChunk(batch, RESULTS, { seq }, outcomes);
    all.push(outcomes);
  }
  await markAnswered(sql, file, results.confirmation, countOutcomes(all.flat()), answeredAt);
}

async function holdsNews({ batch, chunks }: Match, file: DeliveredFile): Promise<boolean> {
  for (const { seq, answers } of chunks) {
    const before = await storedOutcomes(batch, file, seq);
    if (answers.some((answer, index) => answer && answer.outcome !== before[index])) return true;
  }
  return false;
}

async function currentFile(sql: Sql, { run, part }: FileKey): Promise<DeliveredFile> {
  const file = (await filesOf(sql, run)).find((each) => each.part === part);
  if (file) return file;
  throw new Problem(`${run} has no part ${part}.`);
}
