// A restore can bring back someone who had been removed. So it shuts everyone out until ops have
// confirmed the list of people. The marker is a file in the home, where the database cannot lift it.
import { statSync } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { opsCommand } from '../../domain/actions.ts';
import { Problem } from '../../domain/problem.ts';
import { say } from '../../domain/wording.ts';
import { unlessMissing, withFileErrors } from '../files/file-errors.ts';
import { writeHomeFile } from './home-file.ts';
import { revokeTokens } from './tokens.ts';

export const CONFIRM_PEOPLE = opsCommand('people confirm');

/** `lostSince` is the time from which work must be redone, once that is known. */
export function shutEveryoneOut(home: string, lostSince?: Date | null): Promise<void> {
  const path = markerIn(home);
  const content = `\`ssnv people confirm\` removes this file.\n${lostSince?.toISOString() ?? ''}`;
  return withFileErrors(`write ${path}`, async () => {
    await writeHomeFile(path, content, { replace: true });
    await revokeTokens(home, () => true);
  });
}

/** What `shutEveryoneOut` was last given, until the people are confirmed. */
export async function notedLostSince(home: string): Promise<Date | undefined> {
  const [, time] = (await unlessMissing(readFile(markerIn(home), 'utf8')))?.split('\n') ?? [];
  return time ? new Date(time) : undefined;
}

export function letPeopleIn(home: string): Promise<void> {
  return withFileErrors(`remove ${markerIn(home)}`, () => rm(markerIn(home), { force: true }));
}

/** The time of the restore, or undefined if nothing waits to be confirmed. */
export function unconfirmedSince(home: string): Date | undefined {
  return statSync(markerIn(home), { throwIfNoEntry: false })?.mtime;
}

export function requireConfirmedPeople(home: string): void {
  if (unconfirmedSince(home))
    throw new Problem(
      'The office was restored from a backup. Nobody can sign in, start a run or decide one until ops have confirmed the list of people.',
      { next: say`Ops confirm it with: ${CONFIRM_PEOPLE}` },
    );
}

function markerIn(home: string): string {
  return join(home, 'record', 'people-unconfirmed');
}
