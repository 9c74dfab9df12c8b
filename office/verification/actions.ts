import type { JobActions } from '../runs/job-actions.ts';
import { VERIFICATION_LIST_PARTS } from './open-items.ts';
import { reviewVerification, verificationLists } from './review.ts';

export const VERIFICATION_ACTIONS: JobActions = {
  listParts: VERIFICATION_LIST_PARTS,
  review: reviewVerification,
  lists: verificationLists,
};
