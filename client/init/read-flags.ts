// Takes the answers of `ssnv init` from its flags, and tries them all.
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { parseDocument } from 'yaml';
import { paragraph } from '../../documents/blocks.ts';
import { localTimeZone } from '../../domain/calendar.ts';
import { flagOf } from '../../domain/inputs.ts';
import { asProblem, Problem, UsageProblem } from '../../domain/problem.ts';
import { rolesIn, unfilledRoles } from '../../domain/settings/first-people.ts';
import type { Person } from '../../domain/settings/people.ts';
import type { Plan } from '../../office/setup/new-office.ts';
import * as trials from '../../office/setup/trials.ts';
import { withFileErrors } from '../../store/files/file-errors.ts';
import { type Draft, settingsOf } from '../../store/home/draft-settings.ts';
import { overridesIn } from '../../store/home/settings-file.ts';
import { ANSWER_FLAGS, type AnswerFlags } from '../program/init.ts';
import type { Session } from '../session.ts';
import { withLogin } from './server-url.ts';

const REQUIRED_EVERYWHERE = { databaseUrl: 'database.url', temporalAddress: 'temporal.address' };
const REQUIRED_FOR_WORKER = {
  ...REQUIRED_EVERYWHERE,
  mailUrl: 'mail.url',
  mailFrom: 'mail.from',
  employer: 'employer.name',
};
const FOR_ANY_MACHINE = /^(database|temporal|set$|keepFailing$)/;

export async function planFromFlags(
  { home, terminal }: Session,
  flags: AnswerFlags,
  isForWorker: boolean,
): Promise<Plan> {
  if (!isForWorker) refuseWorkersFlags(flags);
  const draft = await draftFrom(flags, isForWorker);
  requireAnswers(draft, isForWorker ? REQUIRED_FOR_WORKER : REQUIRED_EVERYWHERE);
  const { people } = settingsOf(home, draft);
  const unfilled = isForWorker ? unfilledRoles(people) : [];
  if (unfilled.length > 0)
    throw new UsageProblem(`Nobody has the role ${unfilled.join(' or ')}.`, {
      next: `Add --person NAME:EMAIL:${unfilled[0]}. One person may have several roles.`,
    });

  const failures = new Map<trials.Trial, Problem>();
  const attempt = (trial: trials.Trial): Promise<void> =>
    trials.runTrial(home, draft, trial).then(
      (found) => terminal.tell([paragraph(`ok: ${found}`)]),
      (error: unknown) => void failures.set(trial, asProblem(error)),
    );
  await attempt(isForWorker ? trials.WORKERS_DATABASE : trials.OFFICES_DATABASE);
  await attempt(trials.TEMPORAL);
  if (isForWorker) {
    for (const trial of [trials.MAIL, trials.DESK, trials.FEED]) await attempt(trial);
    if (!failures.has(trials.MAIL))
      await attempt(trials.trialOfPeople(people.map(({ name }) => name)));
  }

  const problems = [...failures.values()];
  const canNeverWork = problems.some((problem) => problem instanceof UsageProblem);
  if (canNeverWork || (problems.length > 0 && !flags.keepFailing))
    throw new Problem(problems.map(({ fullText }) => `FAIL: ${fullText}`).join('\n'), {
      next: canNeverWork ? undefined : 'If a server is not ready yet, add --keep-failing.',
    });
  for (const { message } of problems) terminal.warn(message);
  const unproven = [...failures.keys()].map(({ subject }) => subject);
  return { draft, unproven, isForWorker, wantsSchedule: isForWorker && !flags.skipSchedule };
}

async function draftFrom(flags: AnswerFlags, isForWorker: boolean): Promise<Draft> {
  return {
    'database.url': await withPassword(flags.databaseUrl, flags.databasePasswordFile),
    'temporal.address': flags.temporalAddress,
    'temporal.namespace': flags.temporalNamespace,
    'temporal.apiKey': flags.temporalApiKeyFile && (await readSecret(flags.temporalApiKeyFile)),
    'mail.url': await withPassword(flags.mailUrl, flags.mailPasswordFile),
    'mail.from': flags.mailFrom,
    'employer.name': flags.employer,
    'employer.address': flags.employerAddress,
    timeZone: isForWorker ? (flags.timeZone ?? localTimeZone()) : undefined,
    'desk.url': flags.deskUrl,
    'feed.folder': flags.feedFolder && resolve(flags.feedFolder),
    people: flags.person?.map(personIn),
    ...Object.fromEntries((flags.set ?? []).map(settingIn)),
  };
}

function refuseWorkersFlags(flags: AnswerFlags): void {
  const name = Object.keys(ANSWER_FLAGS).find((key) => key in flags && !FOR_ANY_MACHINE.test(key));
  if (name !== undefined)
    throw new UsageProblem(`${flagOf({ name })} is only for the worker's home.`, {
      next: 'With --no-data-key, give the database and Temporal. The rest comes from the worker.',
    });
}

function requireAnswers(draft: Draft, settingOfFlag: Readonly<Record<string, string>>): void {
  const overrides = overridesIn(process.env);
  for (const { variable, setting, value } of overrides)
    if (draft[setting] !== undefined && String(draft[setting]) !== value)
      throw new UsageProblem(`${variable} is set, and would override your ${setting}.`, {
        next: 'Unset the variable, or leave out the flag.',
      });
  const missing = Object.entries(settingOfFlag)
    .filter(([, setting]) => !draft[setting] && !overrides.some((each) => each.setting === setting))
    .map(([name]) => flagOf({ name }));
  if (missing.length > 0)
    throw new UsageProblem(`This also needs ${missing.join(', ')}.`, {
      next: 'Add what is missing, or run `ssnv init` on a terminal with no flags.',
    });
}

async function withPassword(url?: string, passwordFile?: string): Promise<string | undefined> {
  if (passwordFile === undefined) return url;
  if (url === undefined || (URL.canParse(url) && new URL(url).username === ''))
    throw new UsageProblem(`The password in ${passwordFile} belongs to no user.`, {
      next: "Give the server's URL too, with user@ before the host.",
    });
  return withLogin(url, undefined, await readSecret(passwordFile));
}

async function readSecret(path: string): Promise<string> {
  const content = await withFileErrors(`read ${path}`, () => readFile(path, 'utf8'));
  return content.replace(/\r?\n$/, '');
}

function personIn(text: string): Person {
  const [name, email, roles, ...rest] = text.split(':');
  if (name && email && roles && rest.length === 0) return { name, email, roles: rolesIn(roles) };
  throw new UsageProblem(`--person "${text}" is not NAME:EMAIL:ROLES.`, {
    next: 'Write it as maria:maria@example.com:approver,clerk.',
  });
}

/** The value is read as it would be in the settings file, so `true` and `2` are not text. */
function settingIn(text: string): [string, unknown] {
  const [, setting, value = ''] = /^(\w+(?:\.\w+)*)=(.+)$/s.exec(text) ?? [];
  const document = parseDocument(value);
  if (setting !== undefined && document.errors.length === 0) return [setting, document.toJS()];
  // The text is not quoted, since it may hold a secret.
  throw new UsageProblem('A --set is not SETTING=VALUE, with the value as the settings take it.', {
    next: 'Write it as --set database.tls.ca=/etc/ssl/mysql-ca.pem.',
  });
}
