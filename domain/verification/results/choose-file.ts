import { LIST_RUNS } from '../../actions.ts';
import { Problem } from '../../problem.ts';
import type { DeliveredFile } from '../../runs/delivered-file.ts';
import { mention, onTerminal, say, type Wording } from '../../wording.ts';
import { RESULTS_INPUTS } from '../inputs.ts';
import { fileLabel, recordingUpload } from '../uploads.ts';

export interface Fit {
  readonly file: DeliveredFile;
  /** How many of the results answer a record of this file. */
  readonly matched: number;
}

interface Results {
  readonly confirmation: string;
  readonly records: number;
}

/**
 * How well a sent file fits the results, from 0 to 1. The score falls for each sent record without
 * a result, and for each result without a sent record.
 */
export function scoreOf({ file, matched }: Fit, records: number): number {
  return matched / (file.records + records - matched);
}

/**
 * Picks the sent file that these results answer. A full export also holds the records of the
 * monthly files, so several files may fit, and the best fit is needed. If the choice is in doubt,
 * it throws rather than guess.
 */
export function chooseFile(
  fits: readonly Fit[],
  { confirmation, records }: Results,
  askedRun: string | undefined,
): DeliveredFile {
  const score = (fit: Fit | undefined): number => (fit ? scoreOf(fit, records) : 0);
  // On a tie, a withdrawn file comes after the file that sent its employees again.
  const bestFirst = (a: Fit, b: Fit): number =>
    score(b) - score(a) ||
    Number(Boolean(a.file.withdrawnAt)) - Number(Boolean(b.file.withdrawnAt));
  const plausible = fits.filter(({ matched }) => matched * 2 >= records).toSorted(bestFirst);

  const recorded = fits.find(({ file }) => file.confirmation === confirmation);
  if (recorded) {
    if (askedRun !== undefined && askedRun !== recorded.file.runId)
      throw anotherRuns(askedRun, recorded);
    const better = plausible.find((fit) => !fit.file.resultsAt && score(fit) > score(recorded));
    if (recorded.matched > 0 && (!better || recorded.file.resultsAt)) return recorded.file;
    throw refusal(
      `The confirmation number ${confirmation} is recorded for ${fileLabel(recorded.file)}, but these are ${better ? `the results of ${fileLabel(better.file)}` : "another run's results"}.`,
      say`Correct the number with: ${recordingUpload(recorded.file, { replace: true })}`,
    );
  }

  const isAsked = ({ file }: Fit): boolean => askedRun === undefined || file.runId === askedRun;
  const [best, second] = plausible.filter((fit) => fit.file.confirmation === null && isAsked(fit));
  const betterOnes = plausible.filter((fit) => score(fit) > score(best));
  const better =
    betterOnes.find((fit) => isAsked(fit) && score(fit) === score(betterOnes[0])) ?? betterOnes[0];
  if (better && askedRun !== undefined && !isAsked(better)) throw anotherRuns(askedRun, better);
  if (better) throw anotherUpload(confirmation, better);
  if (!best) {
    throw refusal(
      `These results (upload ${confirmation}) do not answer ${askedRun ?? 'any run'}: they are another run's, or another employer's.`,
      ['Check that it is the right file. ', say`\`${LIST_RUNS}\` shows which runs await results.`],
    );
  }
  if (second && bestFirst(best, second) === 0) {
    throw refusal(
      `These results fit both ${fileLabel(best.file)} and ${fileLabel(second.file)}.`,
      onTerminal(
        say`Say which was uploaded with ${mention(RESULTS_INPUTS.run, 'RUN')}.`,
        "Record the upload's confirmation number on its run's page, and import the results again.",
      ),
    );
  }
  return best.file;
}

function anotherRuns(askedRun: string, { file }: Fit): Problem {
  return refusal(
    `These are another run's results: they answer ${fileLabel(file)}, not ${askedRun}.`,
    onTerminal(
      say`Import them without ${mention(RESULTS_INPUTS.run)}.`,
      say`${{ do: 'see-run', run: file.runId }}`,
    ),
  );
}

function anotherUpload(confirmation: string, { file }: Fit): Problem {
  return refusal(
    `These results fit ${fileLabel(file)}, but they answer the upload ${confirmation}, and its own is recorded as ${file.confirmation}.`,
    file.resultsAt
      ? [
          'That file has its results. ',
          say`If these are a later run's, first run: ${{ do: 'record-upload', confirmation }}`,
        ]
      : say`If that was mistyped, correct it with: ${recordingUpload(file, { confirmation, replace: true })}`,
  );
}

function refusal(message: string, next: Wording): Problem {
  return new Problem(`${message} Nothing was changed.`, { next });
}
