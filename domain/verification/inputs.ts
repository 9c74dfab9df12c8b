import { declareInputs } from '../inputs.ts';

export const MONTHLY_INPUTS = declareInputs({
  period: {
    kind: 'month',
    label: 'Month',
    placeholder: 'month',
    help: 'the month that labels the run, such as 9/2026 (default: last month)',
    hint: 'Such as September 2026 or 9/2026. Leave it empty for last month.',
  },
});

export const UPLOAD_INPUTS = declareInputs({
  confirmation: {
    kind: 'text',
    label: 'Confirmation number',
    required: true,
    placeholder: 'number',
    help: 'the 16 characters that SSA gave for the upload',
    hint: '16 letters and digits',
  },
  part: {
    kind: 'text',
    label: 'Part',
    placeholder: 'n',
    help: 'which part, for a run with several',
  },
  date: {
    kind: 'date',
    label: 'Day of the upload',
    placeholder: 'date',
    help: 'when it was uploaded, such as 10/1/2027 (default: today)',
    hint: 'If it was not today. Such as 10/1/2027.',
    isRare: true,
  },
  replace: {
    kind: 'checkbox',
    label: 'Correct the confirmation number',
    help: 'replace a confirmation number that was recorded before',
  },
});

export const RESULTS_INPUTS = declareInputs({
  file: {
    kind: 'file',
    label: 'Results file',
    required: true,
    isArgument: true,
    hint: 'The .out or .zip file, as SSA gave it',
  },
  // At the desk, the form is on its run's page.
  run: {
    kind: 'text',
    label: 'Run',
    only: 'command',
    help: 'the run that it answers, when several could be meant',
  },
});

export const RESEND_INPUTS = declareInputs({
  part: { kind: 'text', label: 'Part', placeholder: 'n', help: 'only this part' },
  reason: {
    kind: 'text',
    label: 'Why?',
    only: 'command',
    placeholder: 'text',
    help: 'why, for the audit trail',
  },
});
