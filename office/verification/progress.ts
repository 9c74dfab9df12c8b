import type { RunStatus } from '../../domain/runs/status.ts';
import { isAwaited, lacksAnswers } from '../../domain/verification/uploads.ts';
import { hasOpenMismatch } from '../../store/verification/cases-of-run.ts';
import type { ActionContext } from '../context.ts';

export interface FollowUpProgress {
  readonly isUploaded: boolean;
  readonly hasResults: boolean;
  readonly isSettled: boolean;
  /** Staff gave up on some results, and nothing else is awaited, so the run goes no further. */
  readonly isGivenUp: boolean;
}

/** How far the office has come with a run's files. */
export async function followUpProgress(
  { ledger }: ActionContext,
  { id, files }: RunStatus,
): Promise<FollowUpProgress> {
  const isOver = files.length > 0 && !files.some((file) => isAwaited(file) || lacksAnswers(file));
  const hasResults = isOver && files.every(({ resultsAt }) => resultsAt);
  return {
    isUploaded: files.length > 0 && files.every((file) => file.submittedAt ?? file.resultsAt),
    hasResults,
    isSettled: hasResults && !(await hasOpenMismatch(ledger, id)),
    isGivenUp: isOver && !hasResults,
  };
}
