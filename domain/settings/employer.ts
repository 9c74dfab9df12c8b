import * as z from 'zod';
import { ein, text } from './values.ts';

export const employer = z
  .strictObject({
    name: text.default('Payroll office'),
    /** If an export has an EIN column, only the rows with this EIN are read. */
    ein: ein.optional(),
    /** The lines of the letterhead and return address. */
    address: z.preprocess(
      (value) => (typeof value === 'string' ? value.trim().split('\n') : value),
      z.array(text).max(4).default([]),
    ),
    contact: text.default('the payroll office'),
    contactInSpanish: text.optional(),
  })
  .prefault({});
