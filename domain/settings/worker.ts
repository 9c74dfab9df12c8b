import * as z from 'zod';
import { duration } from './duration.ts';

export const steps = z
  .strictObject({
    attempts: z.int().min(1).max(100).default(8),
    firstRetryAfter: duration.prefault('1s'),
    retryParkedAfter: duration.prefault('10min'),
    remindEvery: duration.prefault('1d'),
    heartbeatTimeout: duration.prefault('20s'),
  })
  .prefault({});

export const worker = z
  .strictObject({
    logLevel: z.enum(['debug', 'info', 'warn', 'error']).default('info'),
    metricsAddress: z
      .string()
      .regex(/^(\d+(\.\d+){3}|\[[\da-f:]+\]):\d+$/, 'must be such as 127.0.0.1:9464')
      .optional(),
  })
  .prefault({});
