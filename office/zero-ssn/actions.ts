import type { JobActions } from '../runs/job-actions.ts';
import { reviewZeroSsn, zeroSsnLists } from './review.ts';

export const ZERO_SSN_ACTIONS: JobActions = {
  review: reviewZeroSsn,
  lists: zeroSsnLists,
};
