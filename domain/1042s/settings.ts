import * as z from 'zod';
import { Problem } from '../problem.ts';
import { ein, text } from '../settings/values.ts';
import { onTerminal } from '../wording.ts';
import type { Address } from './address.ts';
import { STATUS_CODE_RANGES } from './codes.ts';
import { UNITED_STATES } from './countries.ts';
import { irsText, type IrsField } from './irs-text.ts';
import { readState } from './states.ts';

/** Accepts a number as well as a string, because YAML reads unquoted digits as a number. */
function written(pattern: RegExp, message: string): z.ZodType<string> {
  return z
    .union([z.string(), z.number()], message)
    .transform((value) => String(value).trim())
    .refine((value) => pattern.test(value), message);
}

const digits = (pattern: RegExp, message: string): z.ZodType<string> =>
  written(pattern, message).transform((value) => value.replace(/\D/g, ''));

const status = written(/^\d{1,2}$/, 'must be a code of two digits').transform((code) =>
  code.padStart(2, '0'),
);

const lettered = (field: IrsField): z.ZodType<string> =>
  text.refine((value) => irsText(field, value) !== '', 'must have letters');

export const form1042s = z
  .strictObject({
    ein,
    name: lettered('businessName'),
    address: lettered('street'),
    city: lettered('city'),
    state: text.refine((value) => readState(value), 'must be a state, such as CA'),
    zip: digits(/^\d{5}(?:-?\d{4})?$/, 'must be a ZIP code, in quotes'),
    chapter3Status: status,
    chapter4Status: status.default('02'),
    stateId: written(
      /^[!-~](?: ?[!-~]){0,24}$/,
      'must be up to 25 letters, digits and marks',
    ).optional(),
    transmitter: z
      .strictObject({
        controlCode: written(/^[a-z0-9]{5}$/i, 'must be five letters or digits'),
        softwareId: written(/^[a-z0-9]{1,10}$/i, 'must be up to ten letters or digits'),
        contact: lettered('contactName'),
        phone: digits(/^\D*(?:\d\D*){10,15}$/, 'must be a telephone number with its area code'),
      })
      .optional(),
  })
  .optional();

/** The withholding agent. */
export type Agent = NonNullable<z.output<typeof form1042s>>;

export function agentIn({ form1042s: agent }: { readonly form1042s?: Agent }): Agent {
  if (!agent)
    throw new Problem(
      "Form 1042-S needs the withholding agent, and the office's settings have none.",
      {
        next: onTerminal(
          "Have ops add the section form1042s to the worker's ssnv.yaml: see docs/form-1042s.md.",
          "Ask ops to add the agent's name, address and EIN.",
        ),
      },
    );
  refuseUnknownStatus(agent, 'chapter3Status');
  refuseUnknownStatus(agent, 'chapter4Status');
  return agent;
}

/**
 * The IRS's rules S3H002 and S3H003. They are checked when a run starts rather than when the
 * settings load, so that a wrong code here does not stop the worker's other jobs.
 */
function refuseUnknownStatus(agent: Agent, setting: keyof typeof STATUS_CODE_RANGES): void {
  const code = agent[setting];
  const ranges = STATUS_CODE_RANGES[setting];
  if (ranges.some(([first, last]) => first <= code && code <= last)) return;
  const allowed = ranges.map((range) => range.join(' to ')).join(' or ');
  throw new Problem(
    `The worker's settings give form1042s.${setting} as ${code}. The IRS has no such status code, and would reject every form.`,
    { next: `Have ops set it to a code from ${allowed}: see docs/form-1042s.md.` },
  );
}

export function addressOf({ address, city, state, zip }: Agent): Address {
  return {
    line1: address,
    line2: '',
    city,
    state: readState(state) ?? '',
    zip,
    country: UNITED_STATES,
  };
}

/** The agent's state tax ID, which applies only in the agent's own state. */
export function stateIdFor(agent: Agent, state: string): string | undefined {
  return state === readState(agent.state) ? agent.stateId : undefined;
}
