import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseDocument } from 'yaml';
import type * as z from 'zod';
import { opsCommand } from '../../domain/actions.ts';
import { deliveries } from '../../domain/jobs.ts';
import { withCurrentProvider } from '../../domain/people/accounts.ts';
import { errorCode, Problem } from '../../domain/problem.ts';
import { settingsSchema, type Settings } from '../../domain/settings/settings.ts';
import { say } from '../../domain/wording.ts';
import { fileProblem } from '../files/file-errors.ts';
import { sha256 } from '../files/sha256.ts';
import { settingsPath } from './home.ts';
import { TLS_FILES } from './tls-files.ts';

const ENVIRONMENT = {
  SSNV_DATABASE_URL: ['database', 'url'],
  SSNV_SOURCE_URL: ['source', 'url'],
  SSNV_SOURCE_TABLE: ['source', 'table'],
  SSNV_SMTP_URL: ['mail', 'url'],
  SSNV_SMTP_REQUIRE_TLS: ['mail', 'requireTls'],
  SSNV_SMTP_OAUTH_USER: ['mail', 'oauth', 'user'],
  SSNV_SMTP_OAUTH_TOKEN_URL: ['mail', 'oauth', 'tokenUrl'],
  SSNV_SMTP_OAUTH_CLIENT_ID: ['mail', 'oauth', 'clientId'],
  SSNV_SMTP_OAUTH_CLIENT_SECRET: ['mail', 'oauth', 'clientSecret'],
  SSNV_SMTP_OAUTH_REFRESH_TOKEN: ['mail', 'oauth', 'refreshToken'],
  SSNV_SMTP_OAUTH_SCOPE: ['mail', 'oauth', 'scope'],
  SSNV_DESK_URL: ['desk', 'url'],
  SSNV_DESK_LISTEN: ['desk', 'listen'],
  SSNV_OIDC_CLIENT_SECRET: ['desk', 'oidc', 'clientSecret'],
  SSNV_METRICS_ADDRESS: ['worker', 'metricsAddress'],
  SSNV_HEARTBEAT_URL: ['watch', 'heartbeatUrl'],
  TEMPORAL_ADDRESS: ['temporal', 'address'],
  TEMPORAL_NAMESPACE: ['temporal', 'namespace'],
  TEMPORAL_TASK_QUEUE: ['temporal', 'taskQueue'],
} as const;

/** The checked settings, with the environment applied and every path made absolute. */
export function loadSettings(home: string, environment: NodeJS.ProcessEnv = process.env): Settings {
  return settingsFromText(home, readSettingsText(home), environment);
}

export function readSettingsText(home: string): string {
  const path = settingsPath(home);
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw fileProblem(`read the settings ${path}`, error);
    throw new Problem(`There are no settings at ${path}.`, {
      next: say`Run \`${opsCommand('up')}\` for a sandbox or \`${opsCommand('init')}\` for real servers, or set SSNV_HOME.`,
    });
  }
}

export function settingsFromText(
  home: string,
  text: string,
  environment: NodeJS.ProcessEnv = process.env,
): Settings {
  const path = settingsPath(home);
  return parseSettings(home, parseYaml(path, text), environment, (faults) => {
    const lines = [`The settings in ${path} are not valid:`, ...faults.map((each) => `  ${each}`)];
    return new Problem(lines.join('\n'), {
      next: 'Correct them and try again. docs/settings.md lists every setting.',
    });
  });
}

/** Like `loadSettings`, for content from anywhere. `problemWith` words the error for its faults. */
export function parseSettings(
  home: string,
  content: Readonly<Record<string, unknown>>,
  environment: NodeJS.ProcessEnv,
  problemWith: (faults: readonly string[]) => Problem,
): Settings {
  const written = { ...content };
  for (const [variable, [section, ...keys]] of Object.entries(ENVIRONMENT)) {
    const value = environment[variable];
    if (value) written[section] = withValue(written[section], keys, value);
  }
  // A feed brings an export every day or so, so its silence means trouble much sooner.
  if (written.feed) written.source = { staleAfter: '3d', ...(written.source as object) };
  const parsed = settingsSchema.safeParse(written);
  if (parsed.success) return withAbsolutePaths(withCurrentProvider(parsed.data), home);
  throw problemWith(parsed.error.issues.map((issue) => describe(issue, environment)));
}

export interface Override {
  readonly variable: string;
  /** Its full name, such as `database.url`. */
  readonly setting: string;
  readonly value: string;
}

export function overridesIn(environment: NodeJS.ProcessEnv): Override[] {
  return Object.entries(ENVIRONMENT).flatMap(([variable, path]) => {
    const value = environment[variable];
    return value ? [{ variable, setting: path.join('.'), value }] : [];
  });
}

/** The names of the environment variables that override a setting just now. */
export function settingsInEnvironment(): string[] {
  return overridesIn(process.env).map(({ variable }) => variable);
}

export function settingsFileHash(home: string): string {
  return sha256(readFileSync(settingsPath(home)));
}

function withValue(section: unknown, [key, ...deeper]: readonly string[], value: string): unknown {
  if (key === undefined) return value;
  const entries = { ...(section as Record<string, unknown>) };
  return { ...entries, [key]: withValue(entries[key], deeper, value) };
}

function parseYaml(path: string, text: string): Record<string, unknown> {
  const document = parseDocument(text);
  const [error] = document.errors;
  // The parser's own message quotes the line, which may hold a password.
  if (error) {
    throw new Problem(
      `${path} is not valid YAML at line ${error.linePos?.[0].line ?? 1} (${error.code}).`,
      {
        next: 'Check the indentation and quotes on and above that line.',
      },
    );
  }
  const content: unknown = document.toJS() ?? {};
  if (typeof content !== 'object' || Array.isArray(content)) {
    throw new Problem(`${path} must hold settings as "name: value" lines.`, {
      next: 'See docs/settings.md.',
    });
  }
  // A section whose lines are all commented out reads as null.
  return Object.fromEntries(
    Object.entries(content as object).filter(([, value]) => value !== null),
  );
}

function describe(issue: z.core.$ZodIssue, environment: NodeJS.ProcessEnv): string {
  const name = issue.path.join('.');
  if (issue.code === 'unrecognized_keys') {
    return `${issue.keys.map((key) => [...issue.path, key].join('.')).join(', ')}: no such setting`;
  }
  const variable = overridesIn(environment).find(({ setting }) => setting === name)?.variable;
  const message = issue.message.endsWith('received undefined') ? 'is required' : issue.message;
  return `${name}${variable ? ` (from ${variable})` : ''}: ${message}`;
}

/** The settings that name a file or a folder. */
export const PATHS = [
  ...['database', 'source', 'temporal', 'mail', 'desk'].flatMap((server) =>
    TLS_FILES.map((name) => `${server}.tls.${name}`),
  ),
  'database.serverPublicKey',
  'source.serverPublicKey',
  'desk.oidc.clientSecretFile',
  'feed.folder',
  'feed.privateKey',
  'feed.pgp.key',
  'feed.pgp.signers',
  'archive.folder',
  'dataKey',
  ...deliveries().map(({ setting }) => setting),
];

function withAbsolutePaths(settings: Settings, home: string): Settings {
  const resolved = (value: unknown, [key, ...deeper]: readonly string[]): unknown => {
    if (Array.isArray(value)) return value.map((each) => resolved(each, []));
    if (key === undefined) return resolve(home, value as string);
    const section = value as Record<string, unknown>;
    return section[key] === undefined
      ? section
      : { ...section, [key]: resolved(section[key], deeper) };
  };
  return PATHS.reduce((all, path) => resolved(all, path.split('.')) as Settings, settings);
}
