import { declareInputs } from '../inputs.ts';
import { READING_INPUTS } from '../reading-inputs.ts';
import { TAX_YEARS } from './years.ts';

export const FORM_1042S_INPUTS = declareInputs({
  file: {
    kind: 'file',
    label: 'Payments',
    required: true,
    isArgument: true,
    placeholder: 'payments-file',
    hint: 'A row for each payment',
  },
  year: {
    kind: 'choice',
    label: 'Tax year',
    required: true,
    options: [['', 'Choose a year'], ...TAX_YEARS.map(({ year }) => [year, year] as const)],
    isCheckedByAction: true,
    placeholder: 'YYYY',
    help: 'the tax year',
  },
  countryCodes: {
    kind: 'choice',
    label: 'Countries',
    options: [
      ['', 'The file has their names'],
      ['irs', "The IRS's codes (irs): CH is China"],
      ['iso', "ISO's codes (iso): CH is Switzerland"],
    ],
    placeholder: 'list',
    help: 'whose two-letter country codes the file has',
  },
  ...READING_INPUTS,
});
