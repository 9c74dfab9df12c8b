// What to say of a file that is not the W-2 file for SSA.
import { Problem } from '../problem.ts';
import { onTerminal } from '../wording.ts';

export const WRITE_AGAIN = 'Have payroll write the file again.';

const OTHER_FILES = [
  [
    /^RCA/i,
    'an EFW2C file of corrections, which this check does not read',
    'Check the original W-2 file instead.',
  ],
  [
    /^\d{9}TPV/,
    "a file for SSA's verification service",
    onTerminal(
      onTerminal(
        'Check it with: ssnv check FILE',
        'Choose the W-2 file that your payroll system has made for SSA.',
      ),
      'Choose the W-2 file that your payroll system has made for SSA.',
    ),
  ],
  [/^%PDF/, 'a PDF', 'Have payroll write the electronic W-2 file (EFW2).'],
  [/^R[EWOSTUVF](?:\d{2}| {2})/i, 'an EFW2 file without its first record, RA', WRITE_AGAIN],
] as const;

export function requireW2File(path: string, firstLine: string): void {
  if (/^RA[\d ]{9}/i.test(firstLine.padEnd(11))) return;
  const [
    ,
    what = 'no EFW2 file: it does not begin with an RA record',
    next = 'Name the W-2 file that payroll writes for SSA, often called W2REPORT.',
  ] = OTHER_FILES.find(([start]) => start.test(firstLine)) ?? [];
  throw new Problem(`${path} is ${what}.`, { next });
}

export function stateFileProblem(path: string): Problem {
  return new Problem(
    `${path} is a state's W-2 file: it has state records (RS), and none of the federal ones (RW) that SSA reads.`,
    { next: 'Have payroll write the federal W-2 file for SSA, and check that.' },
  );
}
