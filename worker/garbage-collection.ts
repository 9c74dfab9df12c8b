import { setFlagsFromString } from 'node:v8';

/**
 * Suits V8 to the worker's work, in which millions of rows and buffers pass through and few stay.
 * The flags change only speed. Check `npm run bench` before changing one.
 */
export function tuneGarbageCollection(): void {
  // Few young objects survive, so V8's helper threads would mostly spin, and take a core from
  // selection's second thread and the database.
  setFlagsFromString('--no-parallel-scavenge');
  // V8 may guess that employees are long-lived, and create them in its old generation. Each then keeps
  // its text alive until a full collection, which makes collecting five times as costly.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // Buffers set off a full collection for about every 64 MB. The heap is small, so one short pause
  // costs much less than marking it bit by bit.
  setFlagsFromString('--no-incremental-marking');
}
