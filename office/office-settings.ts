import { existsSync } from 'node:fs';
import { Problem } from '../domain/problem.ts';
import { canReach, obeying } from '../domain/settings/published.ts';
import type { Settings } from '../domain/settings/settings.ts';
import type { DataKey } from '../store/home/data-key.ts';
import { settingsFileHash } from '../store/home/settings-file.ts';
import { publishedSettings } from '../store/ledger/workers.ts';
import type { Sql } from '../store/mysql/pool.ts';
import { withSource, type PayrollSource } from '../store/source/payroll-source.ts';

/** The settings that an action uses, and the reason for each thing that this machine cannot do. */
export interface OfficeSettings {
  readonly settings: Settings;
  readonly lacks: Partial<Record<Need, Problem>>;
}

export type Need = 'terms' | 'source' | 'workers-home' | 'data-key';

/**
 * The worker owns the office's settings. Every other home uses the settings that the worker has
 * published.
 */
export async function officeSettings(
  home: string,
  own: Settings,
  ledger: Sql,
): Promise<OfficeSettings> {
  const all = await publishedSettings(ledger);
  const [published] = all;
  const hasDataKey = existsSync(own.dataKey);
  if (!published) {
    const unknown = new Problem(
      "The office's settings are not known here, because no worker has published them yet. Nothing was changed.",
      {
        next: "Ask ops to start the worker, or give this command in the worker's home.",
      },
    );
    return {
      settings: own,
      lacks: hasDataKey
        ? {}
        : { terms: unknown, source: unknown, 'workers-home': unknown, 'data-key': unknown },
    };
  }

  const here = hasDataKey ? all.find((each) => each.home === home) : undefined;
  // If the file has changed since the worker published it, the file is newer and is used. Otherwise
  // the published settings are used, since they include the worker's environment variables.
  if (here && here.fileHash !== settingsFileHash(home)) return { settings: own, lacks: {} };

  const atWorker = `on the worker's machine, with SSNV_HOME=${published.home}`;
  const noSource = new Problem(
    `The office reads its employees from ${published.source.url}, and these settings have no account there. Nothing was changed.`,
    {
      next: `Ask ops for an account to put in source.url, or give this command ${atWorker}.`,
    },
  );
  const elsewhere = new Problem(
    "This can be done only in the worker's home. Nothing was changed.",
    { next: `Give the command ${atWorker}.` },
  );
  const noKey = new Problem(
    "This needs the data key, which is kept in the worker's home. Nothing was changed.",
    { next: `Give the command ${atWorker}.` },
  );
  // If the key is missing from a worker's own home, it is lost rather than elsewhere. Trying to
  // open it then gives an error that says what to do.
  const isKeyElsewhere = !hasDataKey && !all.some((each) => each.home === home);
  return {
    settings: obeying(own, published),
    lacks: {
      source: canReach(own, published.source) ? undefined : noSource,
      'workers-home': here ? undefined : elsewhere,
      'data-key': isKeyElsewhere ? noKey : undefined,
    },
  };
}

export function requireFor({ lacks }: OfficeSettings, need: Need): void {
  if (lacks[need]) throw lacks[need];
}

export async function openOfficeKey(
  context: OfficeSettings & { readonly ledger: Sql },
): Promise<DataKey> {
  requireFor(context, 'data-key');
  // Loaded late, because every command loads this file and the encryption library is slow to load.
  const { openDataKey } = await import('../store/home/data-key.ts');
  return openDataKey(context.ledger, context.settings);
}

export function withOfficeSource<T>(
  context: OfficeSettings,
  work: (source: PayrollSource) => Promise<T>,
): Promise<T> {
  requireFor(context, 'source');
  return withSource(context.settings, work);
}
