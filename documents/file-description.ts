import { fieldLabel, type AppliedChoice } from '../domain/column-choice.ts';
import { onTerminal, type Wording } from '../domain/wording.ts';
import { alert, command, facts, heading, paragraph, small, type Block } from './blocks.ts';
import { asCsv } from './render/as-csv.ts';

/** How a file was read. */
export interface DescribedFile {
  readonly path: string;
  readonly columns: Readonly<Record<string, string | undefined>>;
  /** The headings that were understood only through `--map`. */
  readonly mapped: readonly (readonly [heading: string, field: string])[];
  readonly choice?: AppliedChoice;
  readonly notes: readonly Wording[];
  readonly alerts: readonly string[];
}

export function fileAlerts({ alerts }: DescribedFile): Block[] {
  return alerts.map(alert);
}

export function describeFile({ path, columns, notes }: DescribedFile): Block[] {
  return [
    heading(`Columns of ${path}`),
    {
      ...facts(Object.entries(columns)),
      atDesk: facts(Object.entries(columns).map(([field, label]) => [fieldLabel(field), label])),
    },
    paragraph(notes.map((note, index) => (index === 0 ? note : ['\n', note]))),
  ];
}

/**
 * Describes how a file was read in one short paragraph, for output that is mainly about something
 * else.
 */
export function fileInBrief(file: DescribedFile): Block[] {
  const taken = (nameOf: (field: string) => string): string => {
    const parts = Object.entries(file.columns).map(
      ([field, label]) => `${nameOf(field)} from ${label}`,
    );
    return `Taken: ${parts.join(', ')}.`;
  };
  return [
    small([...file.notes.map((note) => [note, ' ']), onTerminal(taken(String), taken(fieldLabel))]),
    ...lastingMapAdvice(file),
  ];
}

export function lastingMapAdvice({ mapped }: DescribedFile): Block[] {
  if (mapped.length === 0) return [];
  const lines = asCsv([['table', 'key', 'value'], ...mapped.map((pair) => ['elements', ...pair])]);
  return [
    paragraph(
      'To have these headings known from now on, save the lines below as headings.csv, and start a change to the control tables with it.',
    ),
    paragraph(lines.trimEnd().replaceAll('\r', '')),
    command('ssnv start tables headings.csv'),
  ];
}
