// The flags with which a script answers the questions of `ssnv init`.
import type { Answers } from '../../domain/inputs.ts';
import { flag, text } from './common-inputs.ts';

export const ANSWER_FLAGS = {
  databaseUrl: text('url', 'the ledger, as mysql://user@host:3306/database'),
  databasePasswordFile: text('file', "a file that holds that user's password"),
  temporalAddress: text('host:port', 'the Temporal server'),
  temporalNamespace: text('name', 'its namespace, if that is not "default"'),
  temporalApiKeyFile: text('file', 'a file that holds its API key'),
  mailUrl: text('url', 'the mail server, as smtp://user@host:587'),
  mailPasswordFile: text('file', "a file that holds that user's password"),
  mailFrom: text('address', 'the sender of emails'),
  employer: text('name', "the employer's name, for letters and emails"),
  employerAddress: { ...text('line', 'a line of its address; repeat for each'), repeatable: true },
  timeZone: text('zone', "the office's time zone, if it is not this machine's"),
  deskUrl: text('url', 'where people open the desk'),
  feedFolder: text('folder', "where payroll's exports arrive"),
  person: {
    ...text('name:email:roles', 'one of the first people; repeat for each'),
    repeatable: true,
  },
  set: {
    ...text('setting=value', 'any other setting, such as database.tls=true; repeat for each'),
    repeatable: true,
  },
  skipSchedule: flag('do not set the monthly schedule'),
  keepFailing: flag('save an answer even if its server cannot be used yet'),
} as const;

export type AnswerFlags = Answers<typeof ANSWER_FLAGS>;

export function hasAnswerFlags(options: AnswerFlags): boolean {
  return Object.keys(ANSWER_FLAGS).some((name) => name in options);
}
