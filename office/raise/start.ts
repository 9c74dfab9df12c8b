import { alert, paragraph } from '../../documents/blocks.ts';
import { fileInBrief } from '../../documents/file-description.ts';
import { doubtAlert, doubtOptions } from '../../documents/raise/selection.ts';
import { ColumnQuestion } from '../../domain/file-declaration.ts';
import { firstIn } from '../../domain/long-list.ts';
import { Problem } from '../../domain/problem.ts';
import { isCodeB } from '../../domain/raise/basis.ts';
import { PAY_FILE, SCALE_FILE } from '../../domain/raise/columns.ts';
import { RAISE_INPUTS } from '../../domain/raise/inputs.ts';
import { RAISE, type RaiseInput, type RaiseSubject } from '../../domain/raise/job.ts';
import { readScale, type ScaleRow } from '../../domain/raise/scale.ts';
import { Selector } from '../../domain/raise/selection.ts';
import { type RaiseTerms, readTerms } from '../../domain/raise/terms.ts';
import type { Run } from '../../domain/runs/run.ts';
import { formatCount } from '../../domain/words.ts';
import type { SentFile } from '../../store/files/sent-file.ts';
import { packInput } from '../../store/ledger/inputs.ts';
import { requireUnclaimed } from '../../store/ledger/run-lifecycle.ts';
import { completedRaiseNames } from '../../store/raise/other-raises.ts';
import type { FileOptions } from '../../store/reader/data-file.ts';
import { Faults } from '../../store/reader/faults.ts';
import { type ActionContext, todayIn } from '../context.ts';
import { openOfficeFile } from '../open-file.ts';
import type { RequestFor } from '../request.ts';
import { startRunWithInput } from '../runs/start.ts';
import { type PayFile, requireColumns, selectedLines } from './read-export.ts';

const MAX_LINES = 1_000_000;

export type RaiseRequest = RequestFor<typeof RAISE_INPUTS>;

/**
 * Starts a raise. The export and the scale are checked first, so that a bad file never opens a run.
 * Only the selected lines go to the worker.
 */
export async function startRaise(context: ActionContext, request: RaiseRequest): Promise<Run> {
  const asked = readTerms(request, request.scale !== undefined);
  if (asked.name !== request.name) await explainName(context, request.name, asked.name);
  await requireCompleted(context, asked.onTopOf);
  const file = await openOfficeFile(context, request.file, PAY_FILE, request);
  if (file.size > MAX_LINES)
    throw new Problem(`${file.path} has more than ${formatCount(MAX_LINES)} pay lines.`, {
      next: 'Export only the units that get this raise.',
    });
  requireColumns(file, asked);
  const terms = await withMeaningOfB(context, file, asked);
  const scale =
    request.scale === undefined ? [] : await scaleIn(context, request.scale, terms, request);

  const selector = new Selector(terms, todayIn(context));
  const packed = await packInput(
    (): RaiseInput => ({
      terms,
      scale,
      read: file.size,
      selection: selector.selection,
      fileAlerts: file.alerts,
    }),
    selectedLines(file, terms, selector, context.caller.progress),
  );
  context.caller.tell([
    ...fileInBrief(file),
    ...[...file.alerts, ...selector.selection.doubts.map(doubtAlert)].map(alert),
    ...doubtOptions(selector.selection.doubts),
  ]);
  return startRunWithInput<RaiseSubject>(context, { kind: RAISE.kind, name: terms.name }, packed);
}

/** Says what a name became. Different names can become the same, so a refusal says it too. */
async function explainName(
  { caller, ledger }: ActionContext,
  typed: string,
  name: string,
): Promise<void> {
  const became = `In the run's ID and its files, the name "${typed}" becomes ${name}.`;
  const { claim } = RAISE.plan({ kind: RAISE.kind, name, input: '' });
  await requireUnclaimed(ledger, claim).catch((error: unknown) => {
    if (!(error instanceof Problem) || error.transient) throw error;
    throw new Problem(`${became} ${error.message}`, { next: error.next, input: RAISE_INPUTS.name });
  });
  caller.tell([paragraph(became)]);
}

/**
 * Asks what the rate basis B means, if the export uses it, the request does not say, and a person
 * is there to answer.
 */
async function withMeaningOfB(
  { caller }: ActionContext,
  file: PayFile,
  terms: RaiseTerms,
): Promise<RaiseTerms> {
  if (!caller.askYesOrNo || terms.bases?.B || !(await hasCodeB(file))) return terms;
  const isBiweekly = await caller.askYesOrNo({
    background:
      'Some lines of the export have the pay basis B. In some payroll systems, such as PeopleSoft, B means biweekly. In others it means "by agreement", and such lines get no raise.',
    question: 'Does B mean biweekly in this export?',
    yes: 'Yes, biweekly',
    no: 'No, by agreement',
  });
  return { ...terms, bases: { ...terms.bases, B: isBiweekly ? 'biweekly' : 'by-agreement' } };
}

async function hasCodeB(file: PayFile): Promise<boolean> {
  for await (const rows of file.rows())
    if (rows.some(({ values }) => isCodeB(values.rate_basis))) return true;
  return false;
}

async function requireCompleted(
  { ledger }: ActionContext,
  names: readonly string[],
): Promise<void> {
  const completed = names.length > 0 ? await completedRaiseNames(ledger) : [];
  const unknown = names.find((name) => !completed.includes(name));
  if (unknown !== undefined)
    throw new Problem(`No completed raise has the name "${unknown}".`, {
      next: `Those that are completed: ${completed.join(', ') || 'none'}.`,
      input: RAISE_INPUTS.onTopOf,
    });
}

async function scaleIn(
  context: ActionContext,
  given: string | SentFile,
  { bases }: RaiseTerms,
  { decimal, encoding }: FileOptions,
): Promise<ScaleRow[]> {
  const file = await openOfficeFile(context, given, SCALE_FILE, { decimal, encoding }).catch(
    (error: unknown) => {
      // `--map` applies only to the export, so the advice to use it would be wrong for the scale.
      throw error instanceof ColumnQuestion
        ? new Problem(error.message, {
            next: `Head the scale's columns ${Object.keys(SCALE_FILE.columns).join(', ')}.`,
            input: RAISE_INPUTS.scale,
          })
        : error;
    },
  );
  const faults = new Faults(file.path);
  const scale = readScale(await firstIn(file.rows(), Infinity), bases, (row, column, message) =>
    faults.add(row, message, file.columns[column] ?? column),
  );
  faults.throwIfAny();
  return scale;
}
