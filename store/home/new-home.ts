import { mkdir } from 'node:fs/promises';
import { localTimeZone } from '../../domain/calendar.ts';
import { deliveries } from '../../domain/jobs.ts';
import { asProblem, Problem } from '../../domain/problem.ts';
import { folderOf } from '../../domain/runs/job.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { withFileErrors } from '../files/file-errors.ts';
import { writeWholeFile } from '../files/whole-file.ts';
import { acceptWorkFolder, requireWorkFolder } from '../files/work-folder.ts';
import { keysFolder, settingsPath } from './home.ts';

const template = (
  timeZone: string,
): string => `# Settings for ssnv. docs/settings.md lists them all. Paths are relative to this file.
timeZone: ${timeZone}

# For letters and emails. Only the worker's settings count: other machines follow them.
# employer:
#   name: Acme Inc.
#   ein: 12-3456780 # Only if payroll's export holds several employers
#   address: [100 Main Street, "Springfield, IL 62701"]
#   contact: the payroll office at extension 204

# The ledger: a MySQL or MariaDB database of ssnv's own. SSNV_DATABASE_URL overrides the URL.
database:
  url: mysql://ssnv:password@database.example:3306/ssnv
  # tls: { ca: mysql-ca.pem }

temporal:
  address: temporal.example:7233
  namespace: default
  # tls: { ca: temporal-ca.pem, cert: client.pem, key: client.key }

mail:
  url: smtp://user:password@mail.example:587
  from: ssnv@payroll.example
  to:
    approvers: [manager@payroll.example]
    staff: [clerk@payroll.example]
    ops: [ops@payroll.example]
    benefits: [benefits@payroll.example]

# The web pages: see docs/desk.md.
# desk: { url: https://payroll.example.com, tls: { cert: desk.pem, key: desk.pem.key } }

# \`ssnv people\` keeps this list.
people: []

approval:
  required: 1
  remindEvery: 3d
  expireAfter: 14d
`;

export const PLACEHOLDER_HOST = /\.example(:\d+)?(\/|$)/;

/** Writes a settings file to fill in. False if the home already has one. */
export async function createHome(home: string): Promise<boolean> {
  return withFileErrors(
    `set up ${home}`,
    async () => {
      await mkdir(keysFolder(home), { recursive: true, mode: 0o700 });
      return writeWholeFile(settingsPath(home), template(localTimeZone()));
    },
    'Set SSNV_HOME to a folder that you can write to.',
  );
}

export function workFolders(settings: Settings): Record<string, string> {
  const folders = deliveries().map((each) => [each.folderName, folderOf(each, settings)] as const);
  return { ...Object.fromEntries(folders), archive: settings.archive.folder };
}

/**
 * Creates the folders that are missing. An existing folder is left as it is, unless ops `accept` it
 * in place of the one that the home remembers.
 */
export async function createWorkFolders(
  home: string,
  settings: Settings,
  { accept = false } = {},
): Promise<void> {
  for (const [name, folder] of Object.entries(workFolders(settings))) {
    await withFileErrors(`create the ${name} ${folder}`, async () => {
      const isNew = (await mkdir(folder, { recursive: true, mode: 0o750 })) !== undefined;
      if (isNew || accept) await acceptWorkFolder(home, folder);
    });
  }
}

export interface FolderFault {
  /** As a sentence names the folder: "outbox". */
  readonly name: string;
  readonly problem: Problem;
}

export async function faultsInWorkFolders(
  home: string,
  settings: Settings,
): Promise<FolderFault[]> {
  const faults: FolderFault[] = [];
  for (const [name, folder] of Object.entries(workFolders(settings)))
    await withFileErrors(`reach the ${name} ${folder}`, () =>
      requireWorkFolder(home, folder),
    ).catch((error: unknown) => faults.push({ name, problem: asProblem(error) }));
  return faults;
}
