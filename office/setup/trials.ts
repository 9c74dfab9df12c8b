// Tries the answers that set up a home, before any of them is saved. A trial changes nothing.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, isIP } from 'node:net';
import { longTime } from '../../domain/calendar.ts';
import { errorCode, Problem, UsageProblem } from '../../domain/problem.ts';
import { listeningAddress } from '../../domain/settings/desk.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { readDataKey } from '../../store/home/data-key.ts';
import { type Draft, settingsOf } from '../../store/home/draft-settings.ts';
import { Keyring } from '../../store/integrity/keyring.ts';
import { checkLedgerServer } from '../../store/ledger/check-server.ts';
import { holdsLedger, ownerOf, requireWorkersGrants } from '../../store/ledger/try-ledger.ts';
import { checkEnvelope } from '../../store/mail/check-mail.ts';
import { connectPool, type Sql } from '../../store/mysql/pool.ts';
import { ledgerServer } from '../../store/mysql/server.ts';
import { connectTemporal } from '../../store/temporal/connect.ts';
import { temporalTarget } from '../../store/temporal/connection-options.ts';
import { checkFeed } from '../feed/check.ts';

const DATABASE_PATIENCE_MS = 10_000;

export interface Trial {
  /** What is tried, as a sentence names it. */
  readonly subject: string;
  /** The sections of the settings that it needs, besides `database`. */
  readonly sections: readonly string[];
  /**
   * Returns what it found, or throws what is wrong. A `UsageProblem` means that the answer can never
   * work, so it cannot be kept.
   */
  readonly run: (settings: Settings, home: string) => Promise<string>;
}

export async function runTrial(home: string, draft: Draft, trial: Trial): Promise<string> {
  return trial.run(settingsOf(home, draft, ['database', ...trial.sections]), home);
}

export const WORKERS_DATABASE: Trial = {
  subject: 'the database',
  sections: ['dataKey'],
  run: (settings, home) =>
    withDatabase(home, settings, async (sql) => {
      const server = ledgerServer(settings);
      const protection = await checkLedgerServer(server, sql);
      await requireWorkersGrants(sql, server);
      const owner = await ownerOf(sql);
      const key = existsSync(settings.dataKey) ? await readDataKey(settings.dataKey) : undefined;
      if (owner !== undefined && owner !== key?.recipient)
        throw new UsageProblem(`Another home's data key already owns ${server.label}.`, {
          next: "Give an empty database. To join that office, copy its worker's home, or use --no-data-key.",
        });
      return `The account can create and use ${server.label}. ${protection}`;
    }),
};

export const OFFICES_DATABASE: Trial = {
  subject: 'the database',
  sections: [],
  run: (settings, home) =>
    withDatabase(home, settings, async (sql) => {
      const server = ledgerServer(settings);
      const protection = await checkLedgerServer(server, sql);
      if (await holdsLedger(sql)) return `The account can read ${server.label}. ${protection}`;
      throw new Problem(`There are no tables yet in ${server.label}.`, {
        next: "Check the database's name, or have ops set up the worker first.",
      });
    }),
};

export const TEMPORAL: Trial = {
  subject: 'Temporal',
  sections: ['temporal'],
  async run(settings) {
    await (await connectTemporal(settings)).close();
    const { connection, namespace } = temporalTarget(settings);
    return `Temporal at ${connection.address} has the namespace ${namespace}.`;
  },
};

export const MAIL: Trial = {
  subject: 'mail',
  sections: ['mail'],
  run: ({ mail }) => checkEnvelope(mail, []),
};

export const EMPLOYER: Trial = {
  subject: 'the employer',
  sections: ['employer'],
  run: async ({ employer }) =>
    `Letters are from ${[employer.name, ...employer.address].join(', ')}`,
};

export const TIME_ZONE: Trial = {
  subject: 'the time zone',
  sections: ['timeZone'],
  run: async ({ timeZone }) => `In ${timeZone}, it is now ${longTime(new Date(), timeZone)}.`,
};

export const DESK: Trial = {
  subject: 'the desk',
  sections: ['desk'],
  async run({ desk }) {
    if (desk.url === undefined) return 'There is no desk, so everyone uses the command.';
    if (isIP(new URL(desk.url).hostname.replace(/[[\]]/g, '')))
      throw new UsageProblem("A passkey needs a host name, and the desk's address has none.", {
        next: 'Give a name, such as https://payroll.example.com or http://localhost:8080.',
      });
    const { hostname, port } = listeningAddress(desk);
    await requireFreePort(hostname, port);
    const proxy = needsProxy(desk) ? ` ${desk.url} needs a proxy, and was not tried.` : '';
    return `The desk can listen on ${hostname}:${port}.${proxy}`;
  },
};

export const FEED: Trial = {
  subject: 'the feed',
  sections: ['feed'],
  run: async ({ feed }) =>
    feed ? checkFeed(feed) : "There is no feed, so a clerk imports payroll's export.",
};

/** Checks every entry, and asks the mail server about the people who are named. */
export function trialOfPeople(names: readonly string[], { askMailServer = true } = {}): Trial {
  return {
    subject: `mail to ${names.join(', ')}`,
    sections: ['mail', 'people'],
    async run({ mail, people }) {
      const named = people.filter(({ name }) => names.includes(name));
      const addresses = [...new Set(named.flatMap(({ email }) => email ?? []))];
      if (!askMailServer) return `${addresses.join(', ')} is well formed, but was not tried.`;
      await checkEnvelope(mail, addresses);
      return `The mail server accepts ${addresses.join(', ')}.`;
    },
  };
}

export function needsProxy({ url, tls }: Settings['desk']): boolean {
  return Boolean(url?.startsWith('https:')) && !tls;
}

/** Opening the ledger would create its tables, so this only connects. */
async function withDatabase(
  home: string,
  settings: Settings,
  work: (sql: Sql) => Promise<string>,
): Promise<string> {
  const database = connectPool(ledgerServer(settings), DATABASE_PATIENCE_MS, new Keyring(home));
  try {
    return await work(database);
  } finally {
    await database.close();
  }
}

async function requireFreePort(hostname: string, port: number): Promise<void> {
  const server = createServer();
  try {
    await once(server.listen(port, hostname), 'listening');
  } catch (error) {
    const code = errorCode(error);
    const cause = code === 'EADDRINUSE' ? 'another program does' : `the system reported ${code}`;
    throw new Problem(`The desk cannot listen on ${hostname}:${port}: ${cause}.`, {
      next: 'Free that port, or choose another one above 1023.',
    });
  }
  await once(server.close(), 'close');
}
