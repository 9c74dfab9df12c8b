import { declareInputs } from '../inputs.ts';

export const APPROVE_INPUTS = declareInputs({
  digest: { kind: 'text', label: 'Digest', help: 'refuse any other content than this' },
});

export const REJECT_INPUTS = declareInputs({
  reason: {
    kind: 'text',
    label: 'What is wrong?',
    required: true,
    placeholder: 'text',
    help: 'why; staff are told, and it is kept in the audit trail',
  },
  ...APPROVE_INPUTS,
});

export const CANCEL_INPUTS = declareInputs({
  reason: { kind: 'text', label: 'Why?', placeholder: 'text', help: 'why, for the audit trail' },
});

/** Which of a run's files to download from the desk. */
export const DOWNLOAD_INPUTS = declareInputs({
  part: { kind: 'text', label: 'Part', only: 'desk' },
});

export const REVIEW_SEARCH_INPUTS = declareInputs({
  list: { kind: 'text', label: 'List', only: 'desk' },
  search: { kind: 'search', label: 'Search this list', only: 'desk', isUnmarked: true },
});
