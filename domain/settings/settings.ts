import * as z from 'zod';
import { feed } from '../feed/settings.ts';
import { cases, file, followUp } from '../verification/settings.ts';
import { zeroSsn } from '../zero-ssn/settings.ts';
import { archive } from './archive.ts';
import { backup } from './backup.ts';
import { desk } from './desk.ts';
import { duration } from './duration.ts';
import { employer } from './employer.ts';
import { mail } from './mail.ts';
import { approval, people, removedPeople } from './people.ts';
import { database, source, temporal } from './servers.ts';
import { timeZone } from './time-zone.ts';
import { text } from './values.ts';
import { watch } from './watch.ts';
import { steps, worker } from './worker.ts';
import { form1042s } from '../1042s/settings.ts';

export const settingsSchema = z.strictObject({
  timeZone: timeZone.default('UTC'),
  database,
  source,
  feed,
  temporal,
  mail,
  desk,
  people,
  removedPeople,
  approval,
  file,
  followUp,
  cases,
  employer,
  zeroSsn,
  form1042s,
  outbox: text.default('outbox'),
  archive,
  backup,
  record: z.strictObject({ checkEvery: duration.prefault('1d') }).prefault({}),
  dataKey: text.default('keys/data.agekey'),
  steps,
  watch,
  worker,
});

export type Settings = z.output<typeof settingsSchema>;
export type Audience = keyof Settings['mail']['to'];

export function usesBuiltInSource(settings: Settings): boolean {
  return settings.source.url === undefined && settings.source.table === 'employees';
}
