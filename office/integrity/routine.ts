import { readNote } from '../../store/home/notes.ts';
import type { Routine } from '../routine.ts';

export const INTEGRITY_WATCH: Routine = {
  workflowType: 'recordWatch',
  title: 'Regular check of the record',
  every: ({ record }) => record.checkEvery,
  // The time of the last check comes from a note in the home, so that nobody can postpone the check
  // by writing to the database.
  isDue: async ({ keyring }, { record }) =>
    (readNote(keyring.home, 'last-watch') ?? 0) < Date.now() - record.checkEvery,
};
