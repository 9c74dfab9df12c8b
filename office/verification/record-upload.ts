import { dayIn } from '../../domain/calendar.ts';
import { Problem, UsageProblem } from '../../domain/problem.ts';
import { CONFIRMATION_NUMBER, type DeliveredFile } from '../../domain/runs/delivered-file.ts';
import type { Run } from '../../domain/runs/run.ts';
import { withStandardDates } from '../../domain/typed-dates.ts';
import { resultsExpireAt } from '../../domain/verification/follow-up.ts';
import { UPLOAD_INPUTS } from '../../domain/verification/inputs.ts';
import { fileLabel, recordingUpload, type Removal } from '../../domain/verification/uploads.ts';
import { mention, onTerminal, say } from '../../domain/wording.ts';
import { audit } from '../../store/ledger/audit.ts';
import { markSubmitted, submissionFiles } from '../../store/verification/uploads.ts';
import type { ActionContext } from '../context.ts';
import type { RequestFor } from '../request.ts';
import { filesForSsa, followUpOn } from './outbox.ts';

export type Upload = RequestFor<typeof UPLOAD_INPUTS>;

export interface RecordedUpload {
  readonly run: Run;
  readonly file: DeliveredFile;
  readonly downloadBy: Date;
  readonly removal: Removal;
}

export async function recordUpload(
  context: ActionContext,
  runId: string,
  typed: Upload,
): Promise<RecordedUpload> {
  const options = withStandardDates(UPLOAD_INPUTS, typed);
  const confirmation = options.confirmation.replace(/[\s-]/g, '').toUpperCase();
  if (!CONFIRMATION_NUMBER.test(confirmation)) {
    throw new UsageProblem('A confirmation number has 16 letters and digits.', {
      next: 'Copy it from the page that Business Services Online showed after the upload.',
    });
  }
  const {
    run: uploaded,
    files: [file, another],
  } = await filesForSsa(context, runId, options.part);
  if (!file || another) {
    throw new UsageProblem(
      `${runId} has ${file?.parts} parts, and each upload gets its own confirmation number.`,
      { next: say`Say which part this was with ${mention(UPLOAD_INPUTS.part, 'N')}.` },
    );
  }

  const { ledger } = context;
  const { timeZone, followUp } = context.settings;
  // An upload that was noted on a machine without the data key has no seal, so it is unproven.
  // Noting it again on a machine with the key seals it, and so is not treated as a repeat.
  const canProve = file.uploadCaveat !== undefined && ledger.keyring.keys !== undefined;
  const isRepeat = file.confirmation === confirmation && options.date === undefined && !canProve;
  const submittedAt =
    (isRepeat && file.submittedAt) || uploadTime(uploaded, options.date, timeZone);
  if (!isRepeat) {
    refuseConflict(file, confirmation, await submissionFiles(ledger), options.replace ?? false);
    const actor = await context.caller.nameAs('clerk');
    await ledger.transaction(async (sql) => {
      await markSubmitted(sql, file, confirmation, submittedAt);
      await audit(sql, {
        runId,
        actor,
        event: 'submitted',
        detail: `Part ${file.part}: ${confirmation}`,
      });
    });
  }

  return {
    run: uploaded,
    file: { ...file, confirmation },
    downloadBy: resultsExpireAt(submittedAt, followUp),
    removal: await followUpOn(context, uploaded),
  };
}

function refuseConflict(
  file: DeliveredFile,
  confirmation: string,
  all: readonly DeliveredFile[],
  replace: boolean,
): void {
  const other = all.find(
    (each) =>
      each.confirmation === confirmation && (each.runId !== file.runId || each.part !== file.part),
  );
  if (other) {
    throw new Problem(`That confirmation number is already recorded for ${fileLabel(other)}.`, {
      next: 'Check the number: each upload gets its own.',
    });
  }
  if (
    file.confirmation === null ||
    file.confirmation === confirmation ||
    (replace && !file.resultsAt)
  )
    return;
  throw new Problem(
    `${fileLabel(file)} is already recorded as uploaded, with confirmation number ${file.confirmation}.`,
    {
      next: file.resultsAt
        ? 'Its results are in, so that number is right.'
        : onTerminal(
            say`If that was mistyped, or the file was uploaded again, add ${mention(UPLOAD_INPUTS.replace)}.`,
            say`${recordingUpload(file)}`,
          ),
    },
  );
}

/** Noon UTC falls on the same date in every US time zone. */
function uploadTime({ finalAt }: Run, date: string | undefined, timeZone: string): Date {
  const now = new Date();
  if (date === undefined) return now;
  const earliest = dayIn(finalAt ?? now, timeZone);
  const latest = dayIn(now, timeZone);
  if (date < earliest || date > latest) {
    throw new UsageProblem(`The file cannot have been uploaded on "${date}".`, {
      next: say`Give ${mention(UPLOAD_INPUTS.date)} a day from ${earliest} to ${latest}.`,
    });
  }
  return new Date(Math.min(now.getTime(), Date.parse(`${date}T12:00Z`)));
}
