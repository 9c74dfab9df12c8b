import { jobOf } from '../domain/jobs.ts';
import { summaryOf, type Run } from '../domain/runs/run.ts';
import type { Audience, Settings } from '../domain/settings/settings.ts';
import { capitalized } from '../domain/words.ts';
import { link, paragraph, small, when, type Block } from './blocks.ts';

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

/** A button that opens a page of the desk, if the office has one. */
export function deskLink({ desk }: Settings, text: string, path: string): readonly Block[] {
  return when(desk.url, link(text, `${desk.url}${path}`));
}

/**
 * Introduces commands that do the same as the desk's button. If the office has a desk, they are
 * offered as the alternative.
 */
export function commandsHeading({ desk }: Settings, otherwise: string): Block {
  return desk.url ? small('Or, from a terminal:') : paragraph(otherwise);
}

export function subjectLine(run: Run, text: string): string {
  const { topic, warning } = jobOf(run).words;
  return `${topic}: ${summaryOf(run).alerts.length > 0 && warning ? `${warning} ` : ''}${text}`;
}
