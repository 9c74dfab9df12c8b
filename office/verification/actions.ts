import type { JobActions } from '../runs/job-actions.ts';
import { reviewVerification, verificationLists } from './review.ts';

export const VERIFICATION_ACTIONS: JobActions = {
  review: reviewVerification,
  lists: verificationLists,
};
