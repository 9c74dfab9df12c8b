import * as z from 'zod';
import { MAX_RECORDS_PER_FILE } from './submission-record.ts';
import { duration } from '../settings/duration.ts';

export const file = z
  .strictObject({
    lineEnd: z.enum(['crlf', 'lf']).default('crlf'),
    includeGender: z.boolean().default(true),
    groupCanRead: z.boolean().default(false),
    maxRecords: z.int().min(1).max(MAX_RECORDS_PER_FILE).default(MAX_RECORDS_PER_FILE),
  })
  .prefault({});

export const followUp = z
  .strictObject({
    remindEvery: duration.prefault('3d'),
    resultsKeptFor: duration.prefault('30d'),
  })
  .prefault({});

export const cases = z
  .strictObject({
    neglectedAfter: duration.prefault('30d'),
    remindEvery: duration.prefault('7d'),
    replyWithin: duration.prefault('30d'),
    firstLetterBusinessDays: z.int().min(1).max(250).optional(),
  })
  .prefault({});
