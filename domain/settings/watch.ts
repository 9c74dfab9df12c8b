import * as z from 'zod';
import { duration } from './duration.ts';
import { url } from './values.ts';

export const watch = z
  .strictObject({
    every: duration.prefault('2min'),
    /** A secret: whoever knows it can tell the outside monitor that all is well. */
    heartbeatUrl: url(/^https?:$/, 'https://monitor.example.com/ping/TOKEN').optional(),
    emailProblemsAfter: duration.prefault('15min'),
    emailTasksAfter: duration.prefault('3d'),
    emailEvery: duration.prefault('1d'),
  })
  .prefault({});

export type WatchSettings = z.output<typeof watch>;
