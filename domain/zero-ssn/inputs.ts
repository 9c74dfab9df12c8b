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
    placeholder: 'date',
    help: "the pay period's last day, such as 11/30/2026",
    hint: 'Such as 11/30/2026 or November 30, 2026',
  },
  checkDate: {
    kind: 'date',
    label: 'Check date',
    placeholder: 'date',
    help: "default: each batch's effective entry date",
    hint: "Such as 12/4/2026. Leave it empty for each batch's effective date.",
  },
});
