import { readNote } from '../../store/home/notes.ts';
import type { Routine } from '../routine.ts';

export const INTEGRITY_WATCH: Routine = {
  workflowType: 'recordWatch',
  title: 'Regular check of the record',
  every: ({ record }) => record.checkEvery,
  // By the home's note, which nobody can postpone by writing to the database.
  isDue: async ({ keyring }, { record }) =>
    (readNote(keyring.home, 'last-watch') ?? 0) < Date.now() - record.checkEvery,
};
