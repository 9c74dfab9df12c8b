import { type Answers, declareInputs } from './inputs.ts';

/** What a person may tell the reader about any CSV file or workbook. */
export const LAYOUT_INPUTS = declareInputs({
  // The desk has no such field: it has a page for choosing the columns.
  map: {
    kind: 'text',
    label: 'Columns',
    repeatable: true,
    only: 'command',
    placeholder: 'field=heading',
    help: 'say which column holds a field, such as ssn="Tax ID" or ssn=#3; may be repeated',
  },
  chooseColumns: {
    kind: 'checkbox',
    label: 'Let me check the columns first',
    only: 'desk',
    isRare: true,
  },
  dateOrder: {
    kind: 'choice',
    label: 'Order of dates',
    options: [
      ['', 'As the file shows'],
      ['mdy', 'Month first (mdy)'],
      ['dmy', 'Day first (dmy)'],
    ],
    placeholder: 'order',
    help: 'whether the month or the day comes first',
    isRare: true,
    isUnmarked: true,
  },
  encoding: {
    kind: 'text',
    label: 'Encoding',
    placeholder: 'name',
    help: "a text file's encoding, such as windows-1250",
    hint: 'Such as windows-1252',
    isRare: true,
  },
  sheet: {
    kind: 'text',
    label: 'Sheet',
    placeholder: 'name',
    help: 'the sheet of a workbook',
    isRare: true,
  },
});

/** The layout inputs plus the decimal mark, for a file that holds amounts. */
export const READING_INPUTS = declareInputs({
  ...LAYOUT_INPUTS,
  decimal: {
    kind: 'choice',
    label: 'Decimal mark',
    options: [
      ['', 'As the file shows'],
      ['point', 'A point: 1,234.50'],
      ['comma', 'A comma: 1.234,50'],
    ],
    placeholder: 'mark',
    help: 'the decimal mark, if the file does not show it',
    isRare: true,
    isUnmarked: true,
  },
});

/** `chooseColumns` is left out, because it is the desk that acts on it. */
export type LayoutOptions = Omit<Answers<typeof LAYOUT_INPUTS>, 'chooseColumns'>;
