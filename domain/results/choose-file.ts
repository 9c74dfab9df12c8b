import { Problem } from '../problem.ts';
import { fileLabel, type DeliveredFile } from '../delivered-file.ts';

export interface Fit {
  readonly file: DeliveredFile;
  /** How many of the results answer a record of this file. */
  readonly matched: number;
}

interface Results {
  readonly confirmation: string;
  readonly records: number;
}

/** The file that these results answer. Doubt and contradiction are refused, never guessed at. */
export function chooseFile(
  fits: readonly Fit[],
  { confirmation, records }: Results,
  askedRun: string | undefined,
): DeliveredFile {
  // Both what is left unanswered and what is left unmatched count against a file.
  const score = ({ file, matched }: Fit): number => matched / (file.records + records - matched);
  // A file that staff gave up on yields to the one that sent its employees again.
  const bestFirst = (a: Fit, b: Fit): number =>
    score(b) - score(a) ||
    Number(Boolean(a.file.withdrawnAt)) - Number(Boolean(b.file.withdrawnAt));
  const plausible = fits.filter(({ matched }) => matched * 2 >= records).toSorted(bestFirst);
  const unclaimed = plausible.filter(({ file }) => file.confirmation === null);
  const recorded = fits.find(({ file }) => file.confirmation === confirmation);

  if (recorded) {
    if (askedRun !== undefined && askedRun !== recorded.file.runId)
      throw anotherRuns(askedRun, recorded);
    const better = unclaimed.find((fit) => score(fit) > score(recorded));
    if (recorded.matched > 0 && (!better || recorded.file.resultsAt)) return recorded.file;
    throw refusal(
      `The confirmation number ${confirmation} is recorded for ${fileLabel(recorded.file)}, but these are ${better ? `the results of ${fileLabel(better.file)}` : "another run's results"}.`,
      `Correct the number with: ssnv submitted ${recorded.file.runId} --confirmation N --replace`,
    );
  }

  const [best, second] =
    askedRun === undefined ? unclaimed : plausible.filter(({ file }) => file.runId === askedRun);
  const rival = unclaimed.find(
    (fit) =>
      fit.file.runId !== askedRun &&
      (!best || score(fit) > score(best) || best.file.confirmation !== null),
  );
  if (askedRun !== undefined && rival) throw anotherRuns(askedRun, rival);
  if (best && second && bestFirst(best, second) === 0) {
    throw refusal(
      `These results fit both ${fileLabel(best.file)} and ${fileLabel(second.file)}.`,
      'Say which was uploaded with --run RUN.',
    );
  }
  const claimed = best ?? plausible[0];
  if (best?.file.confirmation === null) return best.file;
  if (claimed) {
    throw refusal(
      `These results fit ${fileLabel(claimed.file)}, but they answer the upload ${confirmation}, and its own is recorded as ${claimed.file.confirmation}.`,
      `If that was mistyped, correct it with: ssnv submitted ${claimed.file.runId} --confirmation ${confirmation} --replace`,
    );
  }
  throw refusal(
    `These results (upload ${confirmation}) do not answer ${askedRun ?? 'any run that awaits results'}: they are another run's, or another employer's.`,
    'Check that it is the right file. `ssnv runs` shows which runs await results.',
  );
}

function anotherRuns(askedRun: string, { file }: Fit): Problem {
  return refusal(
    `These are another run's results: they answer ${fileLabel(file)}, not ${askedRun}.`,
    'Import them without --run.',
  );
}

function refusal(message: string, next: string): Problem {
  return new Problem(`${message} Nothing was changed.`, { next });
}
