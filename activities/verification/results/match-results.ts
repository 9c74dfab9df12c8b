import type { DeliveredFile } from '../../../domain/runs/delivered-file.ts';
import { withBatch } from '../../../domain/runs/run.ts';
import { countOutcomes, type Outcome } from '../../../domain/verification/results/outcomes.ts';
import {
  indexResults,
  Matcher,
  type Answer,
  type IndexedResults,
  type Reconciliation,
} from '../../../domain/verification/results/reconciliation.ts';
import { resultsLayout } from '../../../domain/verification/results/results-file.ts';
import { submissionLayout } from '../../../domain/verification/submission-record.ts';
import { openDataKey, type DataKey } from '../../../store/home/data-key.ts';
import { RECORDS } from '../../../store/ledger/chunk-kinds.ts';
import type { Batch } from '../../../store/ledger/chunk-types.ts';
import { chunkPlaces, loadChunk } from '../../../store/ledger/chunks.ts';
import { takeHandover } from '../../../store/ledger/handovers.ts';
import { getRun } from '../../../store/ledger/runs.ts';
import type { Sql } from '../../../store/mysql/pool.ts';
import { RESULTS } from '../../../store/verification/chunk-kinds.ts';
import { workflowId } from '../../boundary.ts';
import type { Services } from '../../services.ts';

/** The results file that the command handed to this workflow. */
export interface HandedResults extends IndexedResults {
  readonly key: DataKey;
  readonly content: Buffer;
  readonly confirmation: string;
}

/** What the results say about each record of one chunk of the batch, in the chunk's order. */
export interface AnsweredChunk {
  readonly seq: number;
  readonly answers: readonly (Answer | null)[];
}

export interface Match {
  readonly batch: Batch;
  readonly chunks: readonly AnsweredChunk[];
  readonly reconciliation: Reconciliation;
}

export async function handedResults({ settings, ledger }: Services): Promise<HandedResults> {
  const key = await openDataKey(ledger, settings);
  const content = await takeHandover(ledger, workflowId(), key.identity);
  const lines = linesOf(content);
  const confirmation = resultsLayout.readField(lines[0] ?? '', 'confirmation').toUpperCase();
  return { key, content, confirmation, ...indexResults(lines) };
}

/**
 * A quick test of whether the results could be for this file. It is false if none of their employee
 * IDs is within the file's range of IDs, as when they are for another part of the run.
 */
export async function couldAnswer(
  sql: Sql,
  results: HandedResults,
  file: DeliveredFile,
): Promise<boolean> {
  const places = await chunkPlaces(await batchOf(sql, results, file), RECORDS, file.part);
  const first = places[0];
  const last = places.at(-1);
  if (!first || !last) return false;
  for (const id of results.indexesById.keys())
    if (first.firstId <= id && id <= last.lastId) return true;
  return false;
}

export async function matchResults(
  sql: Sql,
  results: HandedResults,
  file: DeliveredFile,
): Promise<Match> {
  const batch = await batchOf(sql, results, file);
  const matcher = new Matcher(results);
  const chunks: AnsweredChunk[] = [];
  const missingEmployees: string[] = [];
  for (const { seq } of await chunkPlaces(batch, RECORDS, file.part)) {
    const answers = linesOf(await loadChunk(batch, RECORDS, seq)).map((line) => {
      const answer = matcher.answerTo(line);
      if (!answer) missingEmployees.push(submissionLayout.readField(line, 'employeeId'));
      return answer;
    });
    chunks.push({ seq, answers });
  }
  const unmatchedRecords = matcher.unmatched();
  const reconciliation = {
    run: file.runId,
    part: file.part,
    confirmation: results.confirmation,
    sent: file.records,
    outcomes: countOutcomes(
      chunks.flatMap(({ answers }) => answers.map((answer) => answer?.outcome ?? null)),
    ),
    unmatched: unmatchedRecords.length,
    missing: missingEmployees.length,
    unmatchedRecords,
    missingEmployees,
  };
  return { batch, chunks, reconciliation };
}

/** The outcomes that an earlier import stored for a chunk. */
export function storedOutcomes(
  batch: Batch,
  file: DeliveredFile,
  seq: number,
): Promise<readonly (Outcome | null)[]> {
  return file.resultsAt ? loadChunk(batch, RESULTS, seq) : Promise.resolve([]);
}

async function batchOf(sql: Sql, { key }: HandedResults, file: DeliveredFile): Promise<Batch> {
  const run = withBatch(await getRun(sql, file.runId));
  return { sql, id: run.batchId, key: key.chunkKey };
}

function linesOf(bytes: Buffer): string[] {
  return bytes.toString('latin1').split(/\r?\n/).slice(0, -1);
}
