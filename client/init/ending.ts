// What `ssnv init` says when it has set up a home: what it did, and what comes next.
import { type Block, command, heading, paragraph, steps, when } from '../../documents/blocks.ts';
import { longTime } from '../../domain/calendar.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import type { NewOffice, Plan } from '../../office/setup/new-office.ts';
import { needsProxy } from '../../office/setup/trials.ts';
import type { Session } from '../session.ts';

export function endingBlocks(
  { home, settings }: Session,
  plan: Plan,
  created: readonly string[],
  office: NewOffice,
): Block[] {
  const [firstRun] = office.schedule?.nextRuns ?? [];
  const remaining = [
    ...(plan.unproven.length > 0
      ? [`Make these work, since they failed when tried: ${plan.unproven.join('; ')}.`]
      : []),
    ...(plan.isForWorker ? workersSteps(settings, plan, office) : OTHER_MACHINES_STEPS),
  ];
  return [
    paragraph(created.map((path) => `Wrote ${path}`).join('\n')),
    ...(firstRun
      ? [paragraph(`The first scheduled run is on ${longTime(firstRun, settings.timeZone)}.`)]
      : []),
    ...invitationBlocks(office, settings.timeZone),
    heading('Next'),
    ...when(!process.env.SSNV_HOME, paragraph(`Outside this folder, set SSNV_HOME=${home}`)),
    steps(remaining),
  ];
}

const OTHER_MACHINES_STEPS = [
  'Run `ssnv keygen NAME`, and send ops the command that it prints.',
  'Run `ssnv doctor --client`.',
];

function invitationBlocks({ invitations }: NewOffice, timeZone: string): Block[] {
  const [first] = invitations;
  if (!first) return [];
  return [
    heading('Invitations'),
    paragraph(
      `Whoever opens a link can enroll a passkey as that person. Each works once, until ${longTime(first.expiresAt, timeZone)}.`,
    ),
    ...invitations.flatMap(({ name, url }) => [paragraph(`For ${name} alone:`), command(url)]),
  ];
}

function workersSteps(settings: Settings, plan: Plan, office: NewOffice): string[] {
  const service = needsProxy(settings.desk)
    ? "Run `ssnv deployment --out FOLDER --cert FILE --key FILE` with the desk's certificate, and then the commands that it prints."
    : 'Run `ssnv deployment --out FOLDER`, and then the commands that it prints. Or, to try it first, run `ssnv worker`.';
  return [
    `Copy ${settings.dataKey} to a safe place. Without it, the archive, history and backups cannot be read.`,
    service,
    'Run `ssnv doctor`.',
    joiningStep(settings, office),
    ...(plan.wantsSchedule && !office.schedule ? ['Run `ssnv schedule set`.'] : []),
    settings.feed
      ? "Have payroll's export put in the feed's folder, and start the first run."
      : "Have a clerk import payroll's employees, and start the first run.",
  ];
}

function joiningStep({ desk, people }: Settings, { invitations }: NewOffice): string {
  if (desk.url === undefined)
    return 'Have each person run `ssnv keygen NAME` on their own machine, or `ssnv keygen NAME --role ROLE` here.';
  const uninvited = people.filter(({ name }) => !invitations.some((each) => each.name === name));
  if (uninvited.length === 0) return 'Give each person their link from above.';
  const commands = uninvited.map(({ name }) => `\`ssnv people invite ${name}\``);
  return `Give each person their link, which you get from ${commands.join(', ')}.`;
}
