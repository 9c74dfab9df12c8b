import { createRequire } from 'node:module';
import { Tinypool } from 'tinypool';
import type { ChosenEmployee } from '../../domain/verification/written-records.ts';
import { CHOSEN, type Piece, type PieceRequest, type PieceRules } from './pieces.ts';

export type PieceMaker = (chosen: readonly ChosenEmployee[]) => Promise<Piece>;

/**
 * Gives `work` a second thread that applies the edits and encodes the records. That is about half of
 * a full export's selection, and the main thread reads the next employees meanwhile.
 */
export async function withRecordThread<T>(
  rules: PieceRules,
  work: (makePiece: PieceMaker) => Promise<T>,
): Promise<T> {
  const thread = new Tinypool({
    filename: createRequire(import.meta.url).resolve('#built/store/verification/pieces.js'),
    name: 'makePiece',
    minThreads: 1,
    maxThreads: 1,
    // The thread then never waits for the main thread to hand it the next request. The caller limits them.
    concurrentTasksPerWorker: Number.MAX_SAFE_INTEGER,
    execArgv: [],
  });
  try {
    return await work((chosen) =>
      thread.run({ chosen: CHOSEN.toBytes(chosen), rules } satisfies PieceRequest),
    );
  } finally {
    await thread.destroy();
  }
}
