import * as z from 'zod';
import { duration } from './duration.ts';

export const backup = z
  .strictObject({
    /** Absent unless ops have set it, which shows that they rely on `ssnv backup`. */
    staleAfter: z
      .union([z.literal('never'), duration], 'must be a duration such as 2d, or never')
      .optional(),
  })
  .prefault({});

export const BACKUP_STALE_AFTER_MS = 2 * 86_400_000;
