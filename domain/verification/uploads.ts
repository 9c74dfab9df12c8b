import { type Action, commandLine } from '../actions.ts';
import type { DeliveredFile } from '../runs/delivered-file.ts';
import { answeredIn } from './results/outcomes.ts';

export type FileStage = 'to-upload' | 'awaiting-results' | 'answered' | 'withdrawn';

export function stageOf(file: DeliveredFile): FileStage {
  if (file.resultsAt) return 'answered';
  if (file.withdrawnAt) return 'withdrawn';
  return file.submittedAt ? 'awaiting-results' : 'to-upload';
}

export function unansweredIn(file: DeliveredFile): number {
  return file.records - answeredIn(file.outcomes);
}

export function unansweredInAll(files: readonly DeliveredFile[]): number {
  return files.reduce((sum, file) => sum + unansweredIn(file), 0);
}

export function fileLabel({ runId, part, parts }: DeliveredFile): string {
  return parts > 1 ? `${runId} (part ${part})` : runId;
}

export function submittedCommand(file: DeliveredFile): string {
  return commandLine(recordingUpload(file));
}

/**
 * The action that advises someone to record an upload. It may enter Temporal's history, so it
 * copies only the fields that identify the file.
 */
export function recordingUpload(
  { runId, part, parts }: DeliveredFile,
  options: { readonly confirmation?: string; readonly replace?: boolean } = {},
): Action {
  return { do: 'record-upload', file: { runId, part, parts }, ...options };
}

export function isAwaited(file: DeliveredFile): boolean {
  return stageOf(file) === 'to-upload' || stageOf(file) === 'awaiting-results';
}

/** The audit trail's event for a file that the worker itself has deleted. */
export const REMOVED_FROM_OUTBOX = 'removed-from-outbox';

/** What has become of the files that need no uploading any more. */
export type Removal = 'deleted' | 'not-found' | 'still-there';

/** Its results are in, but leave out some employees, and nobody has asked to send those again. */
export function lacksAnswers(file: DeliveredFile): boolean {
  return stageOf(file) === 'answered' && !file.withdrawnAt && unansweredIn(file) > 0;
}
