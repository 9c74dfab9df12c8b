import { declareInputs } from '../inputs.ts';

export const ZERO_SSN_INPUTS = declareInputs({
  file: {
    kind: 'file',
    label: 'NACHA file',
    required: true,
    isArgument: true,
    placeholder: 'nacha-file',
  },
  cycle: {
    kind: 'text',
    label: 'Pay cycle',
    required: true,
    placeholder: 'letters',
    help: 'the pay cycle, such as MO or BW',
    hint: 'Two letters, such as MO or BW',
  },
  periodEnd: {
    kind: 'date',
    label: 'Last day of the pay period',
    required: true,
    placeholder: 'YYYY-MM-DD',
    help: "the pay period's last day",
  },
  checkDate: {
    kind: 'date',
    label: 'Check date',
    placeholder: 'YYYY-MM-DD',
    help: "default: each batch's effective entry date",
    hint: "Leave it empty for each batch's effective date.",
  },
});
