import { declareInputs } from '../inputs.ts';
import { READING_INPUTS } from '../reading-inputs.ts';

export const TABLES_INPUTS = declareInputs({
  file: {
    kind: 'file',
    label: 'File of transactions',
    required: true,
    isArgument: true,
    hint: 'With the columns table, key, value, effective and reference. The yearly figures need no file: they have a form under "Tables".',
  },
  ...READING_INPUTS,
  decimal: { ...READING_INPUTS.decimal, only: 'command' },
});

export const SHOW_TABLES_INPUTS = declareInputs({
  on: {
    kind: 'date',
    label: 'Day',
    only: 'command',
    placeholder: 'date',
    help: 'only what holds on this day, such as 1/1/2027',
  },
});
