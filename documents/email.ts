import { jobOf } from '../domain/jobs.ts';
import { summaryOf, type Run } from '../domain/runs/run.ts';
import type { Audience, Settings } from '../domain/settings/settings.ts';
import { capitalized } from '../domain/words.ts';
import { when, type Block } from './blocks.ts';

export interface EmailContent {
  readonly subject: string;
  readonly body: readonly Block[];
}

export interface Email extends EmailContent {
  readonly to: readonly Audience[];
}

/** The run as the subject of a sentence: "The monthly verification for March 2026". */
export function runName(run: Run, { timeZone }: Settings): string {
  return capitalized(jobOf(run).describe(run, timeZone));
}

/**
 * How a subject names a run. Without a desk it gives the ID, which the reader will have to type.
 */
export function runInSubject(run: Run, { desk, timeZone }: Settings): string {
  return desk.url ? jobOf(run).describe(run, timeZone) : run.id;
}

/**
 * A button that opens a page of the desk, if the office has one. Wherever it stands in the body,
 * the reader gets it right after the first sentence (see `buttonFirst`).
 */
export function deskLink({ desk }: Settings, text: string, path: string): readonly Block[] {
  return when(desk.url, { type: 'link', text, url: `${desk.url}${path}`, opensDesk: true });
}

export function subjectLine(run: Run, text: string): string {
  const { topic, warning } = jobOf(run).words;
  return `${topic}: ${summaryOf(run).alerts.length > 0 && warning ? `${warning} ` : ''}${text}`;
}
