// Settings that are not in a file yet, so that they can be tried before anything is written.
import { access, constants, mkdir, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Document } from 'yaml';
import { UsageProblem } from '../../domain/problem.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { unlessMissing, withFileErrors } from '../files/file-errors.ts';
import { writeWholeFile } from '../files/whole-file.ts';
import { settingsPath } from './home.ts';
import { overridesIn, parseSettings } from './settings-file.ts';

/** Values by the setting's full name, such as `database.url`. An undefined value is left out. */
export type Draft = Readonly<Record<string, unknown>>;

const CHOOSE_ANOTHER_HOME = 'Set SSNV_HOME to a folder that you can write to.';

/**
 * The settings that the draft would give, with the environment applied. With `sections`, all other
 * sections are left at their defaults, since they may not have been answered yet.
 */
export function settingsOf(home: string, draft: Draft, sections?: readonly string[]): Settings {
  const fromEnvironment = overridesIn(process.env).map(({ setting, value }) => [setting, value]);
  const wanted = Object.entries({ ...draft, ...Object.fromEntries(fromEnvironment) }).filter(
    ([setting]) => sections?.includes(setting.split('.')[0] ?? '') ?? true,
  );
  const written = documentOf(Object.fromEntries(wanted)).toJS() as Record<string, unknown>;
  return parseSettings(home, written, {}, (faults) => new UsageProblem(faults.join('\n')));
}

/** Throws unless the home exists and is writable, or could be made. It makes nothing. */
export function requireUsableHome(home: string): Promise<void> {
  const check = async (folder: string): Promise<void> =>
    (await unlessMissing(stat(folder)))
      ? access(`${folder}/.`, constants.W_OK | constants.X_OK)
      : check(dirname(folder));
  return withFileErrors(`set up ${home}`, () => check(home), CHOOSE_ANOTHER_HOME);
}

/** False if the home already has settings, which are never replaced. */
export function saveDraft(home: string, draft: Draft): Promise<boolean> {
  const document = documentOf(draft);
  document.commentBefore =
    ' Settings for ssnv. docs/settings.md lists them all. Paths are relative to this file.';
  return withFileErrors(
    `set up ${home}`,
    async () => {
      await mkdir(home, { recursive: true, mode: 0o700 });
      return writeWholeFile(settingsPath(home), document.toString({ lineWidth: 0 }));
    },
    CHOOSE_ANOTHER_HOME,
  );
}

function documentOf(draft: Draft): Document {
  const document = new Document({});
  for (const [setting, value] of Object.entries(draft)) {
    if (value === undefined) continue;
    try {
      document.setIn(setting.split('.'), document.createNode(value));
    } catch {
      throw new UsageProblem(`${setting} is part of a setting that was already given a value.`);
    }
  }
  return document;
}
