import { declareInputs } from '../inputs.ts';

export const MONTHLY_INPUTS = declareInputs({
  period: {
    kind: 'month',
    label: 'Month',
    placeholder: 'YYYY-MM',
    help: 'the month that labels the run (default: last month)',
    hint: 'As YYYY-MM. Leave it empty for last month.',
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
    placeholder: 'YYYY-MM-DD',
    help: 'when it was uploaded (default: today)',
    hint: 'If it was not today',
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
