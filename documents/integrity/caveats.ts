import { dayIn, longDate } from '../../domain/calendar.ts';
import type { ReplacedUpload, SealedUpload } from '../../domain/runs/delivered-file.ts';
import { alert, type Block } from '../blocks.ts';

export const WHAT_UNPROVEN_MEANS =
  'Unproven means that it was recorded from another computer, where anyone who can write to the database could have made it up.';

/** An alert for each unproven upload that has replaced a sealed one, with the details of both. */
export function replacementAlerts(files: readonly ReplacedUpload[], timeZone: string): Block[] {
  return files.flatMap((file) =>
    file.replaces ? alert(replacementInWords(file, file.replaces, timeZone)) : [],
  );
}

export function replacementInWords(
  file: ReplacedUpload,
  sealed: SealedUpload,
  timeZone: string,
): string {
  const inWords = ({ confirmation, submittedAt }: SealedUpload): string => {
    if (!confirmation) return 'one whose entry in the audit trail is missing';
    const day = submittedAt && longDate(dayIn(new Date(submittedAt), timeZone));
    return `${confirmation}, ${day ? `uploaded on ${day}` : 'with no upload date'}`;
  };
  return `The upload of ${file.runId} (part ${file.part}) was changed from another computer. Sealed: ${inWords(sealed)}. Now, and unproven: ${inWords(file)}. Check it against SSA's receipt.`;
}
