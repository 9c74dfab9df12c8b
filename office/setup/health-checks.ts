import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { SUBMISSION_COLUMNS } from '../../domain/employees/employee.ts';
import { asProblem, Problem } from '../../domain/problem.ts';
import { postQuantumWarning } from '../../domain/settings/archive.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { plural } from '../../domain/words.ts';
import { withFileErrors } from '../../store/files/file-errors.ts';
import { writeWholeFile } from '../../store/files/whole-file.ts';
import { requireWorkFolder } from '../../store/files/work-folder.ts';
import { openDataKey } from '../../store/home/data-key.ts';
import { settingsPath } from '../../store/home/home.ts';
import { PLACEHOLDER_HOST, workFolders } from '../../store/home/new-home.ts';
import { checkLedgerServer } from '../../store/ledger/check-server.ts';
import { checkMail } from '../../store/mail/check-mail.ts';
import { ledgerServer } from '../../store/mysql/server.ts';
import { withSource } from '../../store/source/payroll-source.ts';
import { checkFeed } from '../feed/check.ts';
import type { HomeConnections } from '../home-connections.ts';
import { officeSettings, type OfficeSettings } from '../office-settings.ts';
import { requireWorker } from '../waiting.ts';
import { checkDesk, checkListing, checkPeople } from './people-checks.ts';
import { checkProvider } from './provider-check.ts';

/** Each returns what it found, or throws what is wrong. */
type Checks = Record<string, () => Promise<string>>;

export interface Health {
  readonly name: string;
  readonly ok: boolean;
  readonly message: string;
}

/** With `clientOnly`, only what an approver's or a clerk's machine needs. */
export function checkHealth(context: HomeConnections, clientOnly: boolean): Promise<Health[]> {
  const wanted: Checks = {
    ...clientChecks(context),
    ...(clientOnly ? { key: () => checkListing(context) } : workerChecks(context)),
  };
  return Promise.all(
    Object.entries(wanted).map(async ([name, check]) => {
      try {
        return { name, ok: true, message: await check() };
      } catch (error) {
        return { name, ok: false, message: asProblem(error).fullText };
      }
    }),
  );
}

function clientChecks(context: HomeConnections): Checks {
  const { settings, home } = context;
  const unfilled = Object.entries({
    'database.url': settings.database.url,
    'temporal.address': settings.temporal.address,
  })
    .filter(([, value]) => PLACEHOLDER_HOST.test(value))
    .map(([name]) => name);
  if (unfilled.length > 0) {
    throw new Problem(`The settings still hold the example for ${unfilled.join(' and ')}.`, {
      next: `Fill in ${settingsPath(home)}`,
    });
  }
  return {
    settings: () => checkSettings(context),
    ledger: () => checkLedger(context),
    temporal: () =>
      context
        .temporal()
        .then(() => `${settings.temporal.address}, namespace ${settings.temporal.namespace}`),
    worker: async () =>
      requireWorker({ settings, ledger: await context.ledger() }, 'No run can move.').then(
        () => 'running',
      ),
  };
}

function workerChecks(context: HomeConnections): Checks {
  const { settings } = context;
  const { feed } = settings;
  const { oidc } = settings.desk;
  const folders = Object.entries(workFolders(settings)).map(
    ([name, path]) => [name, () => checkFolder(context.home, name, path)] as const,
  );
  return {
    'data key': () => checkDataKey(context),
    source: async () => {
      // The built-in table exists only once the ledger is migrated.
      if (settings.source.url === undefined) await context.ledger();
      return checkSource(settings);
    },
    ...(feed && { feed: () => checkFeed(feed) }),
    mail: () => checkMail(settings),
    ...(settings.desk.url && { desk: () => checkDesk(settings) }),
    ...(oidc && { 'single sign-on': () => checkProvider(settings, oidc) }),
    people: async () => checkPeople(settings),
    ...Object.fromEntries(folders),
  };
}

async function checkSettings(context: HomeConnections): Promise<string> {
  const { home, settings: own } = context;
  // If the ledger is down, another check reports that, so this one goes on without it.
  const { settings, lacks } = await context
    .ledger()
    .then((ledger) => officeSettings(home, own, ledger))
    .catch((): OfficeSettings => ({ settings: own, lacks: {} }));
  const whose = lacks['workers-home'] && !lacks.terms ? '\nFrom the worker: ' : ', ';
  const noSource =
    lacks.source && !lacks.terms
      ? `\nNo letters or look-ups from here: source.url has no account on ${settings.source.url}`
      : '';
  return `${settingsPath(home)}${whose}${settings.employer.name}, time zone ${settings.timeZone}${noSource}`;
}

async function checkLedger(context: HomeConnections): Promise<string> {
  const ledger = await context.ledger();
  const protection = await checkLedgerServer(ledgerServer(context.settings), ledger);
  return `reachable, and its schema is current\n${protection}`;
}

async function checkDataKey(context: HomeConnections): Promise<string> {
  const { settings } = context;
  const { recipient } = await openDataKey(await context.ledger(), settings);
  const warning = postQuantumWarning(settings.archive.extraRecipients);
  return `matches the ledger (${recipient})${warning ? `\n${warning}` : ''}`;
}

function checkSource(settings: Settings): Promise<string> {
  return withSource(settings, async (source) => {
    const absent = SUBMISSION_COLUMNS.filter((column) => !(column in source.table.columns));
    const size = await source.size();
    const protection = settings.source.url === undefined ? '' : `\n${await source.protection()}`;
    await source.employees().next();
    return `${plural(size, 'row')} in ${source.label}${protection}${absent.length > 0 ? `\nSent blank, because there is no column: ${absent.join(', ')}` : ''}`;
  });
}

async function checkFolder(home: string, name: string, folder: string): Promise<string> {
  const probe = join(folder, `.doctor-${process.pid}`);
  await withFileErrors(
    `write to the ${name} ${folder}`,
    async () => {
      await requireWorkFolder(home, folder);
      await writeWholeFile(probe, 'probe');
      await rm(probe);
    },
    'Create or fix that folder, or change it in the settings.',
  );
  return `${folder} is writable`;
}
