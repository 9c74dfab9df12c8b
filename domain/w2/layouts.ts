// EFW2, from SSA Publication 42-007 for tax year 2026. Only the fields that the check reads, apart
// from money, which is in money-fields.ts.
import { defineLayout, matching, type Field } from '../layout.ts';

export const RECORD_LENGTH = 512;

// A blank count is accepted here. It reads as zero, and is reported later if that differs from the
// number of records.
const count = (from: number, to: number): Field => ({
  at: [from, to],
  label: 'number of records',
  rule: matching(new RegExp(`^(?:\\d{${to - from + 1}})?$`), 'digits, filled with zeros'),
});

export const submitterLayout = defineLayout(RECORD_LENGTH, {
  ein: { at: [3, 11], label: "submitter's EIN" },
  email: { at: [446, 485], label: 'email address' },
});

export const employerLayout = defineLayout(RECORD_LENGTH, {
  year: { at: [3, 6], label: 'tax year', rule: matching(/^(19|20)\d\d$/, 'a year') },
  agent: { at: [7, 7], label: 'agent code' },
  ein: { at: [8, 16], label: 'EIN' },
  clientEin: { at: [17, 25], label: "client's EIN" },
  otherEin: { at: [31, 39], label: 'other EIN' },
  name: { at: [40, 96], label: 'employer name' },
  employment: {
    at: [219, 219],
    label: 'employment code',
    rule: matching(/^[AHMQXFR]$/i, 'A, H, M, Q, X, F or R'),
  },
  email: { at: [279, 318], label: 'email address' },
  signaturePin: { at: [319, 328], label: 'signature PIN' },
});

/** The agent code under which the employer is the agent's client. */
export const AGENT_FOR_CLIENT = '1';

export const wageLayout = defineLayout(RECORD_LENGTH, {
  ssn: { at: [3, 11], label: 'SSN' },
  first: { at: [12, 26], label: 'first name' },
  last: { at: [42, 61], label: 'last name' },
  occupation: { at: [490, 492], label: 'occupation code' },
  secondOccupation: { at: [493, 495], label: 'second occupation code' },
});

/** RT and RU begin alike. */
export const totalLayout = defineLayout(RECORD_LENGTH, { count: count(3, 9) });

export const finalLayout = defineLayout(RECORD_LENGTH, { count: count(8, 16) });

/** What may follow each type of record. The file begins with RA. */
export const MAY_FOLLOW: Readonly<Record<string, readonly string[]>> = {
  RA: ['RE'],
  RE: ['RW', 'RT'],
  RW: ['RW', 'RO', 'RS', 'RT'],
  RO: ['RW', 'RS', 'RT'],
  RS: ['RW', 'RS', 'RT'],
  RT: ['RU', 'RV', 'RE', 'RF'],
  RU: ['RV', 'RE', 'RF'],
  RV: ['RV', 'RE', 'RF'],
  RF: [],
};

/** `head` is the start of a file, read as Latin-1. */
export function looksLikeW2File(head: string): boolean {
  return /^(?:\xef\xbb\xbf)?RA\d{9}/i.test(head);
}
