// The questions of `ssnv init`, in the order in which they are asked.
import { resolve } from 'node:path';
import { localTimeZone } from '../../domain/calendar.ts';
import { rolesIn, unfilledRoles } from '../../domain/settings/first-people.ts';
import { ROLES, type Person } from '../../domain/settings/people.ts';
import type { Plan } from '../../office/setup/new-office.ts';
import * as trials from '../../office/setup/trials.ts';
import type { Draft } from '../../store/home/draft-settings.ts';
import type { Session } from '../session.ts';
import { Interview } from './interview.ts';
import { askForDatabase, askForMail, askForTemporal } from './server-questions.ts';

export async function planFromQuestions(
  { home, terminal }: Session,
  isForWorker: boolean,
): Promise<Plan> {
  const interview = new Interview(home, terminal);
  interview.say(
    `Setting up ${home}. Each answer is tried at once. Nothing is saved until the last one, so Ctrl-C is safe.`,
  );
  const database = isForWorker ? trials.WORKERS_DATABASE : trials.OFFICES_DATABASE;
  await interview.settle(database, () => askForDatabase(interview));
  await interview.settle(trials.TEMPORAL, () => askForTemporal(interview));
  if (isForWorker) await askAboutOffice(interview);
  const wantsSchedule =
    isForWorker && (await terminal.confirm('Start a run on the first of every month?', true));
  return { draft: interview.draft, unproven: interview.unproven, isForWorker, wantsSchedule };
}

async function askAboutOffice(interview: Interview): Promise<void> {
  await interview.settle(trials.MAIL, (isRetry) => askForMail(interview, isRetry));
  await interview.settle(trials.EMPLOYER, async () => ({
    'employer.name': await interview.required("Employer's name"),
    'employer.address': (await interview.optional('Its address, with ; between the lines'))
      ?.split(';')
      .map((line) => line.trim())
      .filter(Boolean),
  }));
  await interview.settle(trials.TIME_ZONE, async () => ({
    timeZone: await interview.required("Office's time zone", localTimeZone()),
  }));
  await interview.settle(trials.DESK, (isRetry) => askForDesk(interview, isRetry));
  await interview.settle(trials.FEED, async () => {
    const folder = await interview.optional("Folder where payroll's exports arrive");
    return { 'feed.folder': folder && resolve(folder) };
  });
  await askForPeople(interview);
}

function askForDesk(interview: Interview, isRetry: boolean): Promise<Draft> {
  return interview.unlessInEnvironment('desk.url', async () => {
    const url = await interview.optional("Desk's address, as https://HOST");
    // The usual port is changed only when it has turned out to be taken.
    const listen =
      isRetry && url?.startsWith('https:')
        ? await interview.required('Where the desk listens for the proxy', '127.0.0.1:8080')
        : undefined;
    return { 'desk.url': url, 'desk.listen': listen };
  });
}

async function askForPeople(interview: Interview): Promise<void> {
  interview.say(
    'Now the first people. An approver decides on runs, a clerk uploads files and follows up, and an operator looks after ssnv. One person may have several roles, but cannot approve a run that they started.',
  );
  const askMailServer = !interview.unproven.includes(trials.MAIL.subject);
  const people: Person[] = [];
  do {
    const [role] = unfilledRoles(people);
    let person: Person = { name: '', roles: [] };
    await interview.settle(
      () => trials.trialOfPeople([person.name], { askMailServer }),
      async () => {
        const name = await interview.required(`Short name of the ${role ?? 'person'}, as one word`);
        const email = await interview.required('Their email address');
        const roles = await interview.required(`Their roles [${ROLES.join(', ')}]`, role);
        person = { name, email, roles: rolesIn(roles) };
        return { people: [...people, person] };
      },
    );
    people.push(person);
  } while (
    unfilledRoles(people).length > 0 ||
    (await interview.terminal.confirm('Add another person?', people.length === 1))
  );
}
