import { fileArguments } from '../../domain/actions.ts';
import { dayIn, longDate } from '../../domain/calendar.ts';
import { marked } from '../../domain/caveat.ts';
import { jobOf } from '../../domain/jobs.ts';
import type { DeliveredFile } from '../../domain/runs/delivered-file.ts';
import type { Run } from '../../domain/runs/run.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { CAUSES } from '../../domain/verification/case-causes.ts';
import type { Case } from '../../domain/verification/cases.ts';
import { resultsExpireAt, urgencyOf } from '../../domain/verification/follow-up.ts';
import { answeredIn, NO_GROUND_FOR_ACTION } from '../../domain/verification/results/outcomes.ts';
import type { Reconciliation } from '../../domain/verification/results/reconciliation.ts';
import { stageOf, submittedCommand } from '../../domain/verification/uploads.ts';
import { durationInWords, formatCount, plural } from '../../domain/words.ts';
import {
  alert,
  command,
  commands,
  facts,
  lead,
  paragraph,
  small,
  table,
  technical,
  when,
  type Block,
} from '../blocks.ts';
import { deskLink, runInSubject, type Email } from '../email.ts';
import { replacementAlerts } from '../integrity/caveats.ts';
import { hasNoAttempt, lastActionOf } from './cases.ts';
import { BUSINESS_SERVICES_ONLINE } from './emails.ts';
import { reconciliationBlocks } from './reconciliation.ts';

const LISTED = 20;

// In order of urgency. The first one that applies to any file becomes the email's subject.
const SUBJECTS = {
  urgent: (run: string) =>
    `URGENT: the results for ${run} can be downloaded for a few more days only`,
  expired: (run: string) => `The results for ${run} have expired`,
  upload: (run: string) => `Reminder: ${run} is not uploaded yet`,
  usual: (run: string) => `Reminder: download the results for ${run}`,
};

interface Chore {
  readonly kind: keyof typeof SUBJECTS;
  readonly blocks: readonly Block[];
}

/** Undefined when no file needs anything. */
export function followUpEmail(
  run: Run,
  files: readonly DeliveredFile[],
  settings: Settings,
  now: Date,
): Email | undefined {
  const chores = files.flatMap((file) => choreFor(run, file, settings, now) ?? []);
  const kind = (Object.keys(SUBJECTS) as Chore['kind'][]).find((each) =>
    chores.some((chore) => chore.kind === each),
  );
  if (kind === undefined) return undefined;
  return {
    to: kind === 'urgent' || kind === 'expired' ? ['staff', 'approvers'] : ['staff'],
    subject: `SSN verification: ${SUBJECTS[kind](runInSubject(run, settings))}`,
    body: chores.flatMap(({ blocks }) => blocks),
  };
}

export function resultsEmail(run: Run, results: Reconciliation, settings: Settings): Email {
  const { outcomes, sent } = results;
  const toFollowUp = answeredIn(outcomes) - outcomes.verified;
  const verified = `${formatCount(outcomes.verified)} of ${formatCount(sent)}`;
  const unanswered = results.missing > 0 ? `, ${formatCount(results.missing)} unanswered` : '';
  return {
    to: ['staff', 'approvers'],
    subject: `SSN verification: Results for ${runInSubject(run, settings)}: ${verified} verified, ${formatCount(toFollowUp)} to follow up${unanswered}`,
    body: [
      lead(`SSA has answered ${jobOf(run).describe(run, settings.timeZone)}.`),
      ...(toFollowUp > 0 && results.missing === 0
        ? deskLink(settings, 'Open the cases', '/cases')
        : deskLink(settings, 'Open the run', `/runs/${run.id}`)),
      ...reconciliationBlocks(results, LISTED),
      small(`Confirmation number ${results.confirmation}. The results are archived.`),
    ],
  };
}

export function neglectedCasesEmail(cases: readonly Case[], settings: Settings, now: Date): Email {
  const idle = durationInWords(settings.cases.neglectedAfter);
  const failedAgain = cases.filter(({ hasFailedAgain }) => hasFailedAgain).length;
  const oldest = cases
    .toSorted((a, b) => a.lastActionAt.getTime() - b.lastActionAt.getTime())
    .slice(0, LISTED);
  return {
    to: ['staff'],
    subject: `SSN verification: ${plural(cases.length, 'case')} with no action for ${idle}`,
    body: [
      lead(`${plural(cases.length, 'case is', 'cases are')} waiting for the payroll office.`),
      table(
        ['Employee', 'Cause', 'Last action'],
        oldest.map((each) => [
          `${each.name} (${each.employeeId})`,
          CAUSES[each.outcome].label,
          lastActionOf(each, now),
        ]),
      ),
      ...when(
        cases.length > oldest.length,
        paragraph(`These are the ${LISTED} that have waited longest.`),
      ),
      paragraph(adviceOnIdle(cases)),
      ...when(
        failedAgain,
        paragraph(
          `${plural(failedAgain, 'case has', 'cases have')} failed again. Each needs a new letter.`,
        ),
      ),
      ...deskLink(
        settings,
        'Open the cases',
        '/cases?idleDays=' + Math.floor(settings.cases.neglectedAfter / 86_400_000),
      ),
      command(
        `ssnv cases list --idle-days ${Math.floor(settings.cases.neglectedAfter / 86_400_000)}`,
      ),
      small(NO_GROUND_FOR_ACTION),
    ],
  };
}

function adviceOnIdle(cases: readonly Case[]): string {
  const untried = cases.filter(hasNoAttempt).length;
  const rest = 'and write it down, or close the case with the reason.';
  if (untried === 0) return `Ask again ${rest}`;
  const ask = untried === cases.length ? 'Ask the employee' : 'Ask them, ask the others again,';
  return `${plural(untried, 'employee has', 'employees have')} had no letter or note yet. ${ask} ${rest}`;
}

function choreFor(run: Run, file: DeliveredFile, settings: Settings, now: Date): Chore | undefined {
  const { desk, followUp, timeZone } = settings;
  const button = (text: string): readonly Block[] => deskLink(settings, text, `/runs/${run.id}`);
  const name = `${file.parts > 1 ? `part ${file.part} of ` : ''}${jobOf(run).describe(run, timeZone)}`;
  if (stageOf(file) === 'to-upload') {
    const blocks = [
      lead(`No upload of ${name} is recorded, so its employees are not being verified.`),
      ...when(desk.url, facts([['Records', file.records]])),
      technical(table(['File', 'Records'], [[file.path, file.records]])),
      ...(desk.url ? button('Download the file') : [BUSINESS_SERVICES_ONLINE]),
      ...commands(
        `Upload it ${desk.url ? 'to SSA' : 'there'}, then record the confirmation number:`,
        submittedCommand(file),
      ),
    ];
    return { kind: 'upload', blocks };
  }
  if (stageOf(file) !== 'awaiting-results' || !file.submittedAt) return undefined;

  const kind = urgencyOf(file.submittedAt, followUp, now);
  const isOver = kind === 'expired';
  const lastDay = longDate(dayIn(resultsExpireAt(file.submittedAt, followUp), timeZone));
  const deadline = isOver
    ? `SSA kept the results of ${name} until ${lastDay}, and they were never imported.`
    : `Download SSA's results of ${name} by ${lastDay}. After that, SSA deletes them.`;
  const blocks = [
    kind === 'usual' ? lead(deadline) : alert(deadline),
    ...replacementAlerts([file], timeZone),
    facts([
      ['Confirmation number', marked(file.confirmation ?? '', file.uploadCaveat)],
      ['Records', formatCount(file.records)],
    ]),
    ...(desk.url
      ? button(isOver ? 'Open the run' : 'Import the results')
      : when(!isOver, BUSINESS_SERVICES_ONLINE)),
    ...when(
      isOver && desk.url,
      paragraph(
        'If someone did download them, import them. Otherwise, have these employees sent with the next run.',
      ),
    ),
    ...commands(
      isOver ? 'If someone did download them, import them:' : 'Then import them:',
      `ssnv results import ${file.confirmation}.out`,
    ),
    ...commands(
      `${isOver ? 'Otherwise' : 'If SSA rejected the file'}, have these employees selected again:`,
      `ssnv resend ${fileArguments(file)}`,
    ),
  ];
  return { kind, blocks };
}
